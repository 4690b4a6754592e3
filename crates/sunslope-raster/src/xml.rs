//! The XML in which GDAL keeps metadata and mosaics. Like GDAL, it forgives a bare `&` and ignores case in names.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use sunslope_files::text::parse_number;

/// ArcGIS's own metadata nests about ten deep.
const MAX_DEPTH: usize = 64;
/// A mosaic has about ten for each source.
const MAX_ELEMENTS: usize = 3_000_000;

#[derive(Debug, Default)]
pub(crate) struct Element {
    pub name: String,
    attributes: Vec<(String, String)>,
    text: String,
    pub children: Vec<Element>,
}

/// The document's root. The error says what is wrong, and where.
pub(crate) fn parse(xml: &str) -> Result<Element, String> {
    let mut reader = Reader::from_str(xml);
    let settings = reader.config_mut();
    (settings.allow_dangling_amp, settings.expand_empty_elements) = (true, true);
    let (mut open, mut count) = (Vec::<Element>::new(), 0);
    loop {
        let event = reader.read_event().map_err(|cause| {
            let line = 1 + xml.bytes().take(reader.error_position() as usize).filter(|&byte| byte == b'\n').count();
            format!("{cause}, on line {line}")
        })?;
        match (event, open.len()) {
            (Event::Start(_), MAX_DEPTH..) => return Err(format!("it nests more than {MAX_DEPTH} deep")),
            (Event::Start(_), _) if count == MAX_ELEMENTS => return Err(format!("it has over {count} elements")),
            (Event::Start(tag), _) => {
                count += 1;
                open.push(Element::new(&tag));
            }
            (Event::End(_), 1) => return Ok(open.remove(0)),
            (Event::End(_), depth @ 2..) => {
                let closed = open.remove(depth - 1);
                open[depth - 2].children.push(closed);
            }
            (Event::Text(text), depth @ 1..) if open[depth - 1].children.is_empty() => open[depth - 1].text += &text,
            (Event::CData(text), depth @ 1..) => open[depth - 1].text += &text,
            (Event::GeneralRef(name), depth @ 1..) => open[depth - 1].text += &unescape(&format!("&{};", &*name)),
            (Event::Eof, _) => return Err("it is cut short".to_owned()),
            _ => {}
        }
    }
}

impl Element {
    fn new(tag: &BytesStart<'_>) -> Self {
        let mut attributes = tag.html_attributes();
        let pairs = attributes.with_checks(false).map_while(Result::ok);
        let attributes = pairs.map(|pair| (pair.key.0.to_owned(), unescape(&pair.value))).collect();
        Self { name: tag.name().0.to_owned(), attributes, ..Self::default() }
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    pub(crate) fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(name))
    }

    /// The first element of this name, at any depth.
    pub(crate) fn descendant(&self, name: &str) -> Option<&Self> {
        self.child(name).or_else(|| self.children.iter().find_map(|child| child.descendant(name)))
    }

    /// The text of a child, unless it is blank.
    pub(crate) fn value(&self, name: &str) -> Option<&str> {
        Some(self.child(name)?.text.trim()).filter(|text| !text.is_empty())
    }

    pub(crate) fn number(&self, name: &str) -> Option<f64> {
        parse_number(self.value(name)?)
    }
}

/// Text with a bare `&` was never escaped, and stays as it is.
pub(crate) fn unescape(text: &str) -> String {
    quick_xml::escape::unescape(text).map_or_else(|_| text.to_owned(), Into::into)
}

/// Control characters, which XML cannot hold, become spaces.
pub(crate) fn escape(text: &str) -> String {
    quick_xml::escape::escape(text.replace(char::is_control, " ")).into_owned()
}
