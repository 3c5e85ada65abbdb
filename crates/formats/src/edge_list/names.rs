//! What the names in a header mean.

use super::rows::Row;

/// Names of the two ends, as [`plain`] spells them.
const ENDS: [(&str, &str); 20] = [
    ("source", "target"),
    ("sourceid", "targetid"),
    ("sourcenode", "targetnode"),
    ("source", "destination"),
    ("origin", "destination"),
    ("from", "to"),
    ("fromid", "toid"),
    ("fromnode", "tonode"),
    ("fromnodeid", "tonodeid"),
    ("startid", "endid"),
    ("id1", "id2"),
    ("protein1", "protein2"),
    ("gene1", "gene2"),
    ("src", "dst"),
    ("src", "dest"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("parent", "child"),
    ("subject", "object"),
    ("caller", "callee"),
];
/// Names of the two ends that nodes and times have too. They count only in the first columns.
const COMMON_ENDS: [(&str, &str); 7] = [
    ("start", "end"),
    ("u", "v"),
    ("startnode", "endnode"),
    ("tail", "head"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("nodea", "nodeb"),
];
/// Words that tell two names apart which are otherwise alike, such as `src_ip` and `dst_ip`.
const STEMS: [(&str, &str); 4] = [("source", "target"), ("from", "to"), ("src", "dst"), ("start", "end")];
/// Names of a column that numbers the rows.
const NUMBERINGS: [&str; 12] =
    ["", "id", "edge", "edgeid", "eid", "link", "linkid", "index", "no", "nr", "row", "unnamed0"];

/// What may follow `weight` in the name of its column: a plural, or one of Neo4j's types.
const WEIGHT_ENDINGS: [&str; 5] = ["s", "float", "double", "int", "long"];

/// The cells of a row as names.
pub(super) struct Names(Vec<String>);

/// A name in lower case, without spaces or punctuation.
fn plain(name: &str) -> String {
    name.to_lowercase().replace([' ', '_', '-', '#', ':', '.'], "")
}

impl Names {
    pub(super) fn of(row: &Row) -> Self {
        Self(row.cells.iter().map(|cell| plain(cell)).collect())
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let name = plain(name);
        self.0.iter().position(|found| *found == name)
    }

    /// The column `weight`, which may have a unit or a type as in `Weight (kg)` and `weight:float`.
    pub(super) fn weight(&self) -> Option<usize> {
        let is_weight = |name: &String| {
            name.strip_prefix("weight")
                .is_some_and(|rest| rest.starts_with(['(', '[']) || WEIGHT_ENDINGS.contains(&rest))
        };
        self.find("weight").or_else(|| self.0.iter().position(is_weight))
    }

    fn pair(&self, pairs: &[(&str, &str)]) -> Option<[usize; 2]> {
        pairs.iter().find_map(|(source, target)| Some([self.find(source)?, self.find(target)?]))
    }

    /// The columns that are called `source` and `target`.
    pub(super) fn plainest_ends(&self) -> Option<[usize; 2]> {
        self.pair(&ENDS[..1])
    }

    /// The columns whose names are made for the ends of edges.
    pub(super) fn ends(&self) -> Option<[usize; 2]> {
        self.pair(&ENDS)
    }

    /// The first columns, if they have names such as `u` and `v`.
    pub(super) fn common_ends(&self) -> Option<[usize; 2]> {
        self.pair(&COMMON_ENDS).filter(|&[source, target]| source.max(target) == self.first_column() + 1)
    }

    /// Two columns such as `from_city` and `to_city`.
    pub(super) fn likely_ends(&self) -> Option<[usize; 2]> {
        let twin = |name: &str, (source, target): (&str, &str)| {
            let before = name.strip_prefix(source).map(|rest| (rest, format!("{target}{rest}")));
            let (rest, twin) = before.or(name.strip_suffix(source).map(|rest| (rest, format!("{rest}{target}"))))?;
            self.find(&twin).filter(|_| !["", "date", "time", "year"].contains(&rest))
        };
        STEMS
            .into_iter()
            .find_map(|stems| self.0.iter().enumerate().find_map(|(at, name)| Some([at, twin(name, stems)?])))
    }

    /// The first column that does not number the rows.
    pub(super) fn first_column(&self) -> usize {
        usize::from(
            self.0.iter().skip(1).filter(|name| !name.is_empty()).count() > 1
                && NUMBERINGS.contains(&self.0[0].as_str()),
        )
    }
}
