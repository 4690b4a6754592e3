//! The syntax that all versions share: `KEYWORD["text", 1.5, word, CHILD[...]]`.

use sunslope_files::text::quoted;

/// Real systems nest about seven deep.
const MAX_DEPTH: usize = 24;
const MAX_BYTES: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct Node {
    /// In capitals.
    pub keyword: String,
    /// The texts, numbers and bare words, in order.
    values: Vec<String>,
    pub children: Vec<Node>,
}

/// The top-level nodes. ESRI puts a vertical system after the horizontal one, with a comma between.
pub(super) fn parse(text: &str) -> Result<Vec<Node>, String> {
    if text.len() > MAX_BYTES {
        return Err(format!("it is longer than {MAX_BYTES} bytes"));
    }
    let mut rest = text.trim_start_matches('\u{feff}');
    let root = Node::parse(String::new(), &mut rest, 0)?;
    match root.values.first() {
        Some(stray) => Err(format!("{} is not well-known text", quoted(stray))),
        None => Ok(root.children),
    }
}

impl Node {
    /// Reads up to the bracket that closes the node, or at depth 0 to the end.
    fn parse(keyword: String, rest: &mut &str, depth: usize) -> Result<Self, String> {
        if depth > MAX_DEPTH {
            return Err("its brackets nest too deep".to_owned());
        }
        let mut node = Self { keyword, values: Vec::new(), children: Vec::new() };
        loop {
            *rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || matches!(letter, ',' | '\0'));
            match (rest.chars().next(), depth) {
                (None, 0) => return Ok(node),
                (None, _) => return Err(format!("it ends inside {}", quoted(&node.keyword))),
                (Some(']' | ')'), 0) => return Err("it has a closing bracket too many".to_owned()),
                (Some(']' | ')'), _) => {
                    *rest = &rest[1..];
                    return Ok(node);
                }
                (Some('"'), _) => node.values.push(take_quoted(rest)?),
                _ => {
                    let (word, after) = rest.split_at(rest.find([',', '[', '(', ']', ')', '"']).unwrap_or(rest.len()));
                    if let Some(inside) = after.strip_prefix(['[', '(']) {
                        *rest = inside;
                        node.children.push(Self::parse(word.trim().to_ascii_uppercase(), rest, depth + 1)?);
                    } else {
                        *rest = after;
                        node.values.push(word.trim().to_owned());
                    }
                }
            }
        }
    }

    pub(super) fn is(&self, keywords: &[&str]) -> bool {
        keywords.contains(&self.keyword.as_str())
    }

    pub(super) fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    pub(super) fn value(&self, index: usize) -> &str {
        self.values.get(index).map_or("", String::as_str)
    }

    pub(super) fn name(&self) -> &str {
        self.value(0)
    }

    pub(super) fn number(&self, index: usize) -> Result<f64, String> {
        let number = self.value(index).parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| format!("{} {} lacks a number", self.keyword, quoted(self.name())))
    }

    pub(super) fn epsg(&self) -> Option<u32> {
        let mut identifiers = self.children.iter().filter(|child| child.is(&["AUTHORITY", "ID"]));
        identifiers.find(|identifier| identifier.name().eq_ignore_ascii_case("EPSG"))?.value(1).parse().ok()
    }
}

/// Takes text in quotes, in which a doubled quote stands for one.
fn take_quoted(rest: &mut &str) -> Result<String, String> {
    let mut pieces = Vec::new();
    while let Some(inside) = rest.strip_prefix('"') {
        let (piece, after) = inside.split_once('"').ok_or("it ends inside quotes")?;
        pieces.push(piece);
        *rest = after;
    }
    Ok(pieces.join("\""))
}
