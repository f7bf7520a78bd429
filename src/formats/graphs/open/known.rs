//! The list of the formats that are read.

use super::{documents, tables};
use crate::formats::graphs::format::Format;
use crate::formats::graphs::{
    dimacs, dot, gdf, gexf, gml, graph6, graphml, lgl, matrix_market, metis, pajek, tgf,
};

/// Every format that is read. If a file's start fits two formats, the earlier is taken.
pub const FORMATS: &[&Format] = &[
    &tables::EDGES,
    &tables::TEXT,
    &tables::CSV,
    &tables::XLSX,
    &matrix_market::FORMAT,
    &dimacs::FORMAT,
    &metis::FORMAT,
    &graphml::FORMAT,
    &gexf::FORMAT,
    &dot::FORMAT,
    &gml::FORMAT,
    &pajek::FORMAT,
    &graph6::FORMAT,
    &documents::FORMAT,
    &gdf::FORMAT,
    &tables::MATRIX,
    &tgf::FORMAT,
    &lgl::FORMAT,
    &tables::SIF,
    &tables::EDGE_INDEX,
    &tables::LISTS,
    &tables::HYPEREDGES,
];
