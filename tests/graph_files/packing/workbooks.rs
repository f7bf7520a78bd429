//! The text that comes of a sheet.

use std::num::NonZeroUsize;

use graphexpr::Progress;
use graphexpr::internal::formats::{Sheet, Source};

use super::writers::{
    Member, assert_cuts_are_refused, assert_damage_shows, decoded, gzip, member, written, zip,
};
use crate::support::{Folder, file};

const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;days&quot;"/>
    <numFmt numFmtId="165" formatCode="[h]:mm"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
    <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>"#;

/// The parts of a workbook. A sheet is the attributes of its tab, and its rows.
fn parts(settings: &str, strings: &str, sheets: &[(&str, &str)]) -> Vec<Member> {
    let mut parts =
        vec![member("xl/strings.xml", format!("<sst>{strings}</sst>")), member("xl/styles.xml", STYLES)];
    let mut tabs = String::new();
    let mut links = String::from(
        "<R Id='t' Type='a/sharedStrings' Target='/xl/strings.xml'/><R Id='s' Type='a/styles' Target='styles.xml'/>",
    );
    for (id, (tab, rows)) in sheets.iter().enumerate() {
        tabs += &format!("<sheet {tab} sheetId='9' r:id='{id}'/>");
        links += &format!("<R Id='{id}' Type='a/worksheet' Target='{id}.xml'/>");
        parts.push(member(&format!("xl/{id}.xml"), format!("<x:w><x:sheetData>{rows}</x:sheetData></x:w>")));
    }
    parts.push(member("xl/workbook.xml", format!("<workbook>{settings}<sheets>{tabs}</sheets></workbook>")));
    parts.push(member("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>")));
    parts
}

fn sheet(rows: &str) -> Vec<u8> {
    zip(parts("", "<si><t>a</t></si><si><t/></si>", &[("name='S'", rows)]))
}

fn text(bytes: &[u8]) -> String {
    decoded("g", bytes).unwrap().text
}

fn numbers(style: usize, values: &str) -> String {
    let cells: String = values.split(' ').map(|value| format!("<c s='{style}'><v>{value}</v></c>")).collect();
    format!("<row>{cells}</row>")
}

/// Rows from cells such as `a,1;#N/A,=`, where `=` is a formula that was never computed.
fn rows(cells: &str) -> String {
    let cell = |text: &str| match text {
        "=" => "<c><f>A1</f></c>".into(),
        _ if text.starts_with('#') => format!("<c t='e'><v>{text}</v></c>"),
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    cells
        .split(';')
        .map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>()))
        .collect()
}

/// A workbook of one sheet, with the cells that [`rows`] takes.
pub fn workbook(cells: &str) -> Vec<u8> {
    sheet(&rows(cells))
}

/// The parts of a workbook whose one sheet has this `ending` after its `rows`.
fn with_ending(rows: &str, ending: &str) -> Vec<Member> {
    let mut parts = parts("", "", &[("name='S'", "")]);
    parts[2] = member("xl/0.xml", format!("<w><sheetData>{rows}</sheetData>{ending}</w>"));
    parts
}

fn merged(rows: &str, areas: &str) -> Vec<Member> {
    let areas: String = areas.split(' ').map(|area| format!("<mergeCell ref='{area}'/>")).collect();
    with_ending(rows, &format!("<mergeCells>{areas}</mergeCells>"))
}

/// The text and the notes for the sheet at `index`, where 0 is none; or else the error.
fn read_sheet(bytes: &[u8], index: usize) -> Result<(String, String), String> {
    let (file, mut notes) = (tempfile::NamedTempFile::new().unwrap(), Vec::new());
    std::fs::write(&file, bytes).unwrap();
    let source = Source::read_sheet(
        file.path(),
        NonZeroUsize::new(index).map_or(Sheet::Edges, Sheet::Number),
        &Progress::new(),
        &mut notes,
    );
    let text = source.map_err(|error| error.message().to_string())?.text;
    Ok((text, notes.iter().map(ToString::to_string).collect()))
}

#[test]
fn what_python_libraries_write_is_read() {
    for bytes in ["openpyxl.xlsx", "xlsxwriter.xlsx"].map(written) {
        let (text, notes) = read_sheet(&bytes, 0).unwrap();
        assert_eq!(
            text,
            "from,to,since,weight\nAnna,\"Bo, Jr.\",2024-02-29,0.3\n7,\"#1\",\"1999-12-31T23:59:59\",2\n"
        );
        assert!(notes.contains("`Edges` was read (--index") && notes.contains("1 `Nodes`"), "{notes}");
        assert_eq!(read_sheet(&bytes, 1).unwrap(), ("id\n".into(), String::new()));
        assert!(read_sheet(&bytes, 3).unwrap().0.contains("\"#UNCOMPUTED!\""));
        assert!(read_sheet(&bytes, 4).unwrap_err().contains("no such sheet; the workbook has 3 sheets"));
    }
}

#[test]
fn a_workbook_is_known_by_its_content_even_when_packed() {
    let bytes = sheet(&numbers(0, "1 2"));
    for bytes in [gzip(&bytes), zip([member("g.csv", &bytes)]), bytes] {
        let source = decoded("g.txt", &bytes).unwrap();
        assert_eq!((source.text.as_str(), source.ending()), ("1,2\n", "xlsx"));
    }
}

#[test]
fn a_line_is_a_row_and_a_field_is_a_column() {
    let rows =
        "<row r='2'><c r='B2' t='s'><v>0</v></c><c t='b'><v>1</v></c><c r='F2' t='s'><v>1</v></c></row>
        <row><c r='Z3' s='1'/></row><row><c><v>4</v></c></row><row r='99'/>";
    assert_eq!(text(&sheet(rows)), "\n,a,TRUE\n,,\n4,,\n");
}

#[test]
fn a_stray_cell_does_not_widen_every_row() {
    let rows = numbers(0, "1 2").repeat(999) + "<row><c r='XFD1000'><v>3</v></c></row>";
    assert_eq!(text(&sheet(&rows)), "1,2\n".repeat(999) + &",".repeat(16_383) + "3\n");
}

#[test]
fn text_is_quoted_wherever_it_could_be_misread() {
    for (inner, field) in [
        ("<t>Zoë_007</t>", "Zoë_007"),
        ("<t>%a</t>", "\"%a\""),
        ("<t>(0;1)</t>", "\"(0;1)\""),
        ("<t> a|b</t>", "\"a|b\""),
        ("<t>&quot;A&amp;B&#34;</t>", "\"\"\"A&B\"\"\""),
        ("<t>a_x000D_\nb</t>", "\"a\nb\""),
        ("<t>_x005F_x0041__x</t>", "_x0041__x"),
        ("<r><rPr><b/></rPr><t>東</t></r> <r><t>京</t></r><rPh><t>トウ</t></rPh>", "東京"),
        ("<t> </t>", ""),
    ] {
        let rows =
            format!("<row><c t='s'><v>0</v></c><c t='inlineStr'><is>{inner}</is></c><c><v>1</v></c></row>");
        let bytes = zip(parts("", &format!("<si>{inner}</si>"), &[("name='S'", &rows)]));
        assert_eq!(text(&bytes), format!("{field},{field},1\n"));
    }
}

#[test]
fn numbers_and_dates_are_as_shown() {
    for (style, stored, shown) in [
        (
            0,
            "2.0 -0.0 1E+3 1.1000000000000001 2.9999999999999996 1.5E-5 1e300",
            "2,0,1000,1.1,3,0.000015,1e300",
        ),
        (0, "1234567890123456789", "1234567890123456789"),
        (0, "1.234567890123456E+16 -1234567890123456.0", "12345678901234560,-1234567890123456"),
        (0, "1.0000000000000000001E19 1.2345678901234501E+18", "10000000000000000001,1234567890123450000"),
        (
            1,
            "1 59 61 36585 73110 2958465 -1",
            "1900-01-01,1900-02-28,1900-03-01,2000-02-29,2100-03-01,9999-12-31,-1",
        ),
        (2, "0.75", "\"18:00:00\""),
        (3, "1.5", "1.5"),
        (4, "1.5", "1.5"),
    ] {
        assert_eq!(text(&sheet(&numbers(style, stored))).trim_end(), shown);
    }
    let from_a_mac = parts("<workbookPr date1904='1'/>", "", &[("name='S'", &numbers(1, "0 366"))]);
    assert_eq!(text(&zip(from_a_mac)), "1904-01-01,1905-01-01\n");
}

#[test]
fn a_formula_gives_its_stored_value() {
    let rows = "<row><c><f>1-1</f><v>0</v></c><c t='str'><f>B9</f><v/></c><c t='str'><f t='shared'/><v>x</v></c></row>";
    assert_eq!(text(&sheet(rows)), "0,,x\n");
}

#[test]
fn a_cell_without_a_value_is_an_error_as_a_name() {
    file("g", sheet(&rows("from,to;=,b"))).fails(2, "A2 of the sheet `S` has a formula");
    file("g", sheet(&rows("from,to;a,#N/A"))).fails(2, "B2 of the sheet `S` holds the error `#N/A`");
}

#[test]
fn a_cell_without_a_value_is_no_error_where_nothing_reads_it() {
    file("g", sheet(&rows("from,to,share;a,b,#DIV/0!;b,c,=;c,a,1"))).is("a-b a-c b-c");
}

#[test]
fn a_flaw_explains_any_fault_at_its_word() {
    let source = decoded("g", &sheet(&rows("é_x000D_\nb,#REF!;=,1"))).unwrap();
    assert_eq!(source.text, "\"é\nb\",\"#REF!\"\n\"#UNCOMPUTED!\",1\n");
    let message = |word| source.error_at(source.text.find(word).unwrap(), "other").message().to_string();
    assert_eq!(message("#REF!"), "the cell B1 of the sheet `S` holds the error `#REF!`; mend or clear it");
    assert!(message("#UNCOMPUTED!").starts_with("the cell A2 of the sheet `S` has a formula"));
    assert_eq!(message("1"), "other");
}

#[test]
fn many_flaws_in_one_column_do_not_hide_one_in_another() {
    let flaws = decoded("g", &sheet(&(rows("1,2,=").repeat(20_000) + &rows("1,#N/A")))).unwrap().flaws;
    assert_eq!(flaws.len(), 10_001);
    assert!(flaws[10_000].message.contains("B20001"));
}

#[test]
fn a_value_that_is_given_twice_counts_once() {
    let cells = "<c t='inlineStr'><v>0</v><is><t>5</t></is></c><c><is><t>6.00</t></is><v>6</v></c>
        <c t='s'><v>0</v><is><t>a</t></is></c><c t='inlineStr'><v>7</v><is/></c><c><v>8</v><v>8</v></c>";
    assert_eq!(text(&sheet(&format!("<row>{cells}</row>"))), "5,6,a,7,8\n");
}

#[test]
fn a_merged_value_holds_for_its_rows_but_a_heading_stays_one_cell() {
    for (cells, areas, expected) in [
        ("a,b,1;,c,;,d,2", "A1:A3 C1:C2", "a,b,1;a,c,1;a,d,2"),
        ("from,to;a,b;c,;,d", "B2:B3 A3:A4000000000", "from,to;a,b;c,b;c,d"),
        ("a,b;own,c", "A1:A2", "a,b;own,c"),
        ("Title,;,;a,b", "A1:B2", "Title,;,;a,b"),
        ("1,,2;3,,4", "A1:B1 A2:B2", "1,,2;3,,4"),
        ("0,1,;1,0,2;1,2,0", "B1:C1", "0,1,1;1,0,2;1,2,0"),
        ("from,to,cost,;,,min,max;a,b,1,2", "A1:A2 B1:B2 C1:D1", "from,to,cost,;,,min,max;a,b,1,2"),
        ("a,b;,c", "A2:A1 A1 x C7:D9", "a,b;,c"),
    ] {
        assert_eq!(text(&zip(merged(&rows(cells), areas))).trim_end().replace('\n', ";"), expected);
    }
    let corner = rows(&["1"; 3000].join(",")) + &rows("1").repeat(3000);
    file("g", zip(merged(&corner, "A1:XFD9999"))).fails(0, "limit of 128 MiB");
}

#[test]
fn the_declared_totals_of_a_table_are_left_out() {
    let read = |cells, table: &str| {
        let mut parts = with_ending(&rows(cells), "<tableParts><tablePart r:id='t'/></tableParts>");
        parts.push(member("xl/_rels/0.xml.rels", "<R><R Id='t' Type='a/table' Target='../t/1.xml'/></R>"));
        parts.push(member("t/1.xml", table));
        read_sheet(&zip(parts), 0).unwrap()
    };
    let (text, notes) = read("from,to;a,b;Total,=", "<table ref='A1:B3' totalsRowCount='1'/>");
    assert_eq!(text, "from,to\na,b\n");
    assert!(notes.contains("row 3 of the sheet `S` holds a table's totals"), "{notes}");
    assert_eq!(read("x,id;y,a;z,Total", "<table ref='B1:B3' totalsRowCount='1'/>").0, "x,id\ny,a\nz,\n");
    for table in ["<table ref='A1:A2' totalsRowShown='1'/>", "<table ref='A1:A2' totalsRowCount='0'/>", ""] {
        assert_eq!(read("id;Total", table), ("id\nTotal\n".into(), String::new()));
    }
}

#[test]
fn parts_are_found_by_their_links() {
    let link = |kind, target| format!("<R><R Id='1' Type='a/{kind}' Target='{target}'/></R>");
    let package = |main, target| {
        zip([
            member("_rels/.rels", link("officeDocument", "/a/b/main.xml")),
            member("a/b/main.xml", main),
            member("a/b/_rels/main.xml.rels", link("worksheet", target)),
            member("a/b/sharedStrings.xml", "<sst><si><t>x</t></si></sst>"),
            member("a/my sheet.xml", "<w><sheetData><row><c t='s'><v>0</v></c></row></sheetData></w>"),
        ])
    };
    for target in ["../my%20sheet.xml", "./../../a/My Sheet.xml", "/a/my sheet.xml", "a\\my sheet.xml"] {
        assert_eq!(text(&package("<workbook><sheet name='S' r:id='1'/></workbook>", target)), "x\n");
    }
    file("g", package("<document/>", "")).fails(0, "an Office document but no workbook");
}

#[test]
fn strings_and_styles_may_be_missing_until_a_cell_needs_a_string() {
    let without = |rows: &str| zip(parts("", "", &[("name='S'", rows)]).into_iter().skip(2));
    assert_eq!(text(&without(&rows("a,1"))), "a,1\n");
    file("g", without("<row><c t='s'><v>0</v></c></row>")).fails(0, "no shared string");
}

#[test]
fn notes_give_way_to_a_table_and_a_close_call_is_a_warning() {
    let (lines, facts) = (rows("Exported;today"), rows("author,Ann;year,2018"));
    let (triangle, star) = (rows("from,to;a,b;b,c;c,a"), rows("from,to;a,b;a,c;a,d"));
    for (first, sheets, note) in [
        ("A", &[&lines, &star][..], "note: the sheet `B` was read (--index"),
        ("A", &[&triangle, &facts, &triangle], "note: the sheet `A` was read ("),
        ("A", &[&star, &facts, &"<row>".into()], "note: the sheet `A` was read ("),
        ("A", &[&lines, &facts, &triangle], "warning: the sheet `C` was read, but the edges may be in `B`"),
        ("A", &[&facts, &star], "warning: the sheet `A` was read, but the edges may be in `B`; --index"),
        ("Read me", &[&facts, &star], "warning: the sheet `B` was read"),
        ("Links", &[&star, &triangle], "note: the sheet `Links` was read ("),
    ] {
        let tabs = [first, "B", "C"].map(|name| format!("name='{name}'"));
        let sheets: Vec<_> =
            tabs.iter().zip(sheets).map(|(tab, rows)| (tab.as_str(), rows.as_str())).collect();
        let (_, notes) = read_sheet(&zip(parts("", "", &sheets)), 0).unwrap();
        assert!(notes.starts_with(note), "{notes}");
    }
}

#[test]
fn the_first_visible_sheet_with_content_is_taken_unless_one_is_named_for_edges() {
    let [one, two, three] = ["1", "2", "3"].map(|value| numbers(0, value));
    let taken = |sheets: &[(&str, &str)]| read_sheet(&zip(parts("", "", sheets)), 0);
    let hidden = ("name='Edges' state='veryHidden'", one.as_str());
    assert_eq!(
        taken(&[hidden, ("name='Links'", ""), ("name='A'", &two), ("name='Cities'", &three)]).unwrap().0,
        "2\n"
    );
    assert_eq!(taken(&[("name='A'", &one), ("name='Work ties'", &two)]).unwrap().0, "2\n");
    assert_eq!(taken(&[("name='Group Edges'", &one), ("name='EDGES'", &two)]).unwrap().0, "2\n");
    assert_eq!(taken(&[("name='A'", &one)]).unwrap().1, "");
    assert!(taken(&[hidden, ("name='A'", "")]).unwrap_err().contains("1 `Edges` (hidden)"));
    assert_eq!(taken(&[("name='A'", "<row/>")]).unwrap_err(), "the workbook is empty");
}

#[test]
fn one_workbook_gives_both_the_edges_and_the_vertices() {
    let (edges, nodes) = (numbers(0, "1 2"), ["1", "2", "3"].map(|id| numbers(0, id)).concat());
    let folder = Folder::with(&[]);
    let bytes = zip(parts("", "", &[("name='Edges'", &edges), ("name='Nodes'", &nodes)]));
    std::fs::write(folder.0.path().join("g.xlsx"), bytes).unwrap();
    assert_eq!(folder.run("solve g.xlsx --nodes g.xlsx --json").json()["vertices"], 3);
}

#[test]
fn wrong_xml_is_an_error() {
    for (rows, words) in [
        ("<row><c t='s'><v>2</v></c></row>", "A1 has the wrong value `2`"),
        ("<row><c><v>NaN</v></c></row>", "wrong value"),
        ("<row><c r='A0'/></row>", "wrong name"),
        ("<row><c r='B1'><v>1</v></c><c r='A1'><v>1</v></c></row>", "A1 is out of order"),
        ("<row><c t='str'><v>&own;</v></c></row>", "the entity `own` is unknown"),
        ("<row><c>", "in `xl/0.xml`"),
        (&"<a>".repeat(200), "limit of 128 levels"),
    ] {
        file("g", sheet(rows)).fails(0, words);
    }
}

#[test]
fn a_small_workbook_cannot_become_huge() {
    file("g", sheet("<row><c r='XFD1048576'><v>1</v></c></row>")).fails(0, "A1 to XFD1048576");
    let long = format!("<si><t>{}</t></si>", "x".repeat(1 << 20));
    let rows = "<row><c t='s'><v>0</v></c></row>".repeat(1025);
    file("g", zip(parts("", &long, &[("name='S'", &rows)]))).fails(0, "limit of 1 GiB");
    let mut huge = parts("", "", &[("name='S'", "")]);
    huge[2].size = 200 << 20;
    file("g", zip(huge)).fails(0, "limit of 128 MiB");
}

#[test]
fn a_cut_or_damage_never_gives_another_text() {
    let bytes = written("xlsxwriter.xlsx");
    assert_cuts_are_refused("g.xlsx", &bytes);
    assert_damage_shows("g.xlsx", &bytes);
}

#[test]
fn mutated_cells_give_whole_lines_or_an_error() {
    let rows = numbers(1, "45000.5 3")
        + "<row r='3'><c r='C3' t='s'><v>0</v></c><c t='str'><f/><v>_x00e9_</v></c></row>";
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..1000 {
        let (mut mutated, at) = (rows.clone(), rng.usize(..rows.len()));
        let pieces = ["", "0", "99", "-", "e9", "é", "'", "<", "/", "&", "ZZZZ", "<c>", "</row>"];
        mutated.replace_range(at..at + rng.usize(..2), pieces[rng.usize(..pieces.len())]);
        match decoded("g", &sheet(&mutated)) {
            Ok(source) => assert!(source.text.ends_with('\n') && source.text.len() < 20_000, "{mutated}"),
            Err(error) => assert!(error.message().contains("workbook"), "{mutated}: {error}"),
        }
    }
}
