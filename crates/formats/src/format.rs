use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::FormatError;

/// Declares the formats with their names and extensions, the usual one first, so that no list can leave one out.
macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident: $names:expr, $extensions:expr;)*) => {
        /// A kind of file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$format),*];

            fn names(self) -> &'static [&'static str] {
                match self {
                    $(Self::$format => &$names,)*
                }
            }

            fn extensions(self) -> &'static [&'static str] {
                match self {
                    $(Self::$format => &$extensions,)*
                }
            }
        }
    };
}

formats! {
    /// relayout's JSON, and the node-link JSON of d3, networkx and graphology.
    Json: ["json", "node-link", "nodelink", "d3", "networkx", "graphology"], ["json"];
    /// Cytoscape.js elements.
    Cytoscape: ["cytoscape", "cyjs"], ["cyjs"];
    /// React Flow's nodes and edges.
    ReactFlow: ["reactflow", "react-flow"], ["json"];
    /// JSON Canvas, as Obsidian saves it.
    Canvas: ["canvas"], ["canvas"];
    /// Graphviz DOT.
    Dot: ["dot", "gv"], ["dot", "gv", "xdot"];
    /// GraphML: plain, Gephi's and yEd's.
    GraphMl: ["graphml"], ["graphml"];
    /// GEXF 1.1 to 1.3.
    Gexf: ["gexf"], ["gexf"];
    /// An edge list with any usual separator. It cannot hold positions, so it is only read.
    Csv: ["csv", "tsv", "edges", "edgelist", "edge-list"], ["csv", "tsv", "edges", "edgelist"];
    /// GML, as yEd, Gephi, Cytoscape, igraph and networkx save it.
    Gml: ["gml"], ["gml"];
    /// draw.io (diagrams.net), with plain or compressed pages.
    Drawio: ["drawio", "draw.io", "mxgraph"], ["drawio", "dio"];
    /// BPMN 2.0.
    Bpmn: ["bpmn"], ["bpmn", "bpmn2"];
    /// An n8n workflow, or a list of them. Nothing is converted to it.
    N8n: ["n8n"], ["json"];
    /// The JSON of the Eclipse Layout Kernel and elkjs.
    Elk: ["elk"], ["json", "elkj"];
}

impl Format {
    /// The name that `--from` and `--to` take.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        self.extensions()[0]
    }

    /// The format that a file's extension stands for. `.json` gives [`Format::Json`], though others use it too.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|format| format.extensions().contains(&extension.as_str()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = FormatError;

    fn from_str(name: &str) -> Result<Self, FormatError> {
        let name = name.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|format| format.names().contains(&name.as_str())).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|format| format.name()).collect();
            FormatError::new(format!("the formats are {}", names.join(", ")))
        })
    }
}
