//! The flat XML in which GDAL keeps metadata, in a TIFF tag or an `.aux.xml` file.

pub(crate) struct Element<'a> {
    attributes: &'a str,
    pub content: &'a str,
}

/// The elements of this name, which must not nest in one another.
pub(crate) fn elements<'a>(xml: &'a str, name: &str) -> impl Iterator<Item = Element<'a>> + use<'a> {
    let (opening, closing) = (format!("<{name}"), format!("</{name}>"));
    let pieces: Vec<_> = xml.split(&opening).skip(1).collect();
    pieces.into_iter().filter_map(move |piece| {
        let (attributes, rest) = piece.split_once('>')?;
        let whole_name = attributes.is_empty() || attributes.starts_with(char::is_whitespace);
        whole_name.then_some(Element { attributes, content: rest.split_once(&closing)?.0 })
    })
}

impl Element<'_> {
    pub(crate) fn attribute(&self, name: &str) -> Option<String> {
        Some(unescape(self.attributes.split_once(&format!(" {name}=\""))?.1.split_once('"')?.0))
    }

    pub(crate) fn text(&self) -> String {
        unescape(self.content)
    }
}

const ENTITIES: [(&str, &str); 5] = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&apos;")];

pub(crate) fn unescape(text: &str) -> String {
    ENTITIES.iter().rev().fold(text.to_owned(), |text, (plain, entity)| text.replace(entity, plain))
}

/// Control characters, which XML cannot hold, become spaces.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    ENTITIES.iter().fold(text, |text, (plain, entity)| text.replace(plain, entity))
}
