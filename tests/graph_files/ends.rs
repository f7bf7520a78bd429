//! Ends beside columns of times, years and ratings, and ends that are missing.

use crate::support::file;

fn rows(count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).map(|at| row(at) + "\n").collect()
}

#[test]
fn two_values_of_an_edge_are_not_its_ends() {
    let ratings = rows(60, |at| {
        format!("{} {} {} {}", 1 + at / 3, 100 + at % 29, 1 + at % 5, 1 + (at + 1 + at / 5 % 4) % 5)
    });
    let years = rows(60, |at| format!("u{} m{} {} {}", at / 3, at % 11, 1990 + at % 9, 1992 + at % 9));
    for text in [ratings, years] {
        let read = file("g", text).read().noting("columns 1 and 2").not_noting("warning");
        assert_eq!(read.expression.root().edge_count(), 60);
    }
    let jobs = |span: &str| {
        file("g.csv", format!("person,company,{span}\nAnn,Acme,2000,2002\nBob,Acme,2002,2004\n"))
    };
    for span in ["start,end", "year_from,year_to", "score1,score2"] {
        jobs(span).is("Acme-Ann Acme-Bob").not_noting("warning");
    }
    jobs("from,to").is("Acme-Ann Acme-Bob").noting("pass --columns 3,4");
    jobs("source,target").is("2000-2002 2002-2004").not_noting("warning");
    file("g.csv", "line,kind,start,end\nX,bus,1,2\nY,bus,2,3\n").is("1-2 2-3").noting("pass --columns 1,2");
}

#[test]
fn to_leave_both_first_columns_without_a_header_is_a_warning() {
    file("g", "7 call a b\n9 mail b c\n3 call c d\n4 call d a\n")
        .is("a-b a-d b-c c-d")
        .noting("pass --columns 1,2");
}

#[test]
fn dates_may_be_vertices() {
    for (header, rest) in [("", "5"), ("", "5,6"), ("from,to,cost,days\n", "5,6")] {
        file("g.csv", format!("{header}2020-01-01,2020-01-02,{rest}\n2020-01-02,2020-01-03,{rest}\n"))
            .is("2020-01-01-2020-01-02 2020-01-02-2020-01-03")
            .not_noting("warning");
    }
    file("g.csv", "2020-01-01,2020-01-02,a,b\n2020-01-02,2020-01-03,b,c\n").is("a-b b-c");
}

#[test]
fn a_clock_may_stand_before_the_ends() {
    let contacts = "20 1501 1502\n20 1501 1503\n40 1502 1503\n40 1503 1504\n60 1504 1505\n60 1504 1506\n";
    let graph = "1501-1502 1501-1503 1502-1503 1503-1504 1504-1505 1504-1506";
    file("g", contacts).is(graph).noting("pass --columns 1,2");
    file("g", format!("t i j\n{contacts}")).is(graph).not_noting("warning");
    let mut rng = fastrand::Rng::with_seed(3);
    for (count, first) in [(100, 1), (1000, 1), (1000, 1500), (5000, 1500)] {
        let people = (count / 4).min(900);
        let contact = |at: usize| {
            let one = rng.usize(..people);
            format!(
                "{} {} {}\n",
                20 + at / 7 * 20,
                first + one,
                first + (one + rng.usize(1..people)) % people
            )
        };
        file("g", (0..count).map(contact).collect::<String>())
            .read()
            .noting("columns 2 and 3")
            .not_noting("warning");
    }
    file("g.csv", "year,person,company\n2000,Ann,Acme\n2001,Bob,Acme\n").read().noting("pass --columns 2,3");
    file("g", "7 51 52\n7 51 53\n8 52 53\n9 53 54\n").read().noting("pass --columns 2,3");
}

#[test]
fn a_name_pairs_with_a_name_and_an_id_with_an_id() {
    file("g.csv", "ride,kind,start_stop_name,start_stop_id,end_stop_name,end_stop_id\nA,x,Ash,0,Elm,1\nB,x,Elm,1,Oak,2\n")
        .is("Ash-Elm Elm-Oak");
}

#[test]
fn a_row_with_one_end_is_a_vertex() {
    let staff = "id,name,manager_id\n1,Ann,\n2,Bob,1\n3,Cy,1\n4,Di,\n";
    file("g.csv", staff).columns("id,manager_id").is("1-2 1-3 4").noting("one end empty");
    file("g.csv", staff).columns("manager_id,id").directed(true).is("1>2 1>3 4");
    file("g.csv", format!("{staff}5,E")).columns("id,manager_id").fails(6, "no target");
    file("g.csv", "employee,manager\nAnn,NULL\nBob,Ann\n")
        .read()
        .noting("warning: `NULL` was read as a vertex");
    file("g.csv", "from,to\nEU,NA\nNA,AS\n").is("AS-NA EU-NA").not_noting("warning");
}

#[test]
fn headers_come_in_many_languages_and_roles() {
    let rows = "Ash;Birch\nBirch;Cedar\n";
    let headers = "départ;arrivée откуда;куда 起点;终点 送信者;受信者 Lähde;Kohde Kaynak;Hedef nadawca;odbiorca \
                   TF;gene student;friend Person;Knows mentor;mentee";
    for header in headers.split(' ') {
        file("g.csv", format!("{header}\n{rows}")).is("Ash-Birch Birch-Cedar");
    }
    file("g.csv", format!("nani;nini\n{rows}"))
        .is("Ash-Birch Birch-Cedar nani-nini")
        .noting("pass --header")
        .not_noting("warning");
    file("g", "ann bob\ncy di\ned flo\n").read().not_noting("--header");
}
