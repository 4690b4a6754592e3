//! The encodings of dBASE tables: those of Windows and Asia, and those of DOS.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};
use yore::code_pages as dos;

/// The code page that each of the header's language drivers stands for. Any other is taken for Windows-1252.
const DRIVERS: [(u16, &[u8]); 23] = [
    (437, &[0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B]),
    (737, &[0x6A, 0x86]),
    (850, &[0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37]),
    (852, &[0x1F, 0x22, 0x23, 0x40, 0x64, 0x87]),
    (857, &[0x6B, 0x88]),
    (860, &[0x24]),
    (861, &[0x67]),
    (863, &[0x1C, 0x6C]),
    (865, &[0x08, 0x17, 0x66]),
    (866, &[0x26, 0x65]),
    (874, &[0x50, 0x7C]),
    (932, &[0x13, 0x7B]),
    (936, &[0x4D, 0x7A]),
    (949, &[0x4E, 0x79]),
    (950, &[0x4F, 0x78]),
    (1250, &[0xC8]),
    (1251, &[0xC9]),
    (1253, &[0xCB]),
    (1254, &[0xCA]),
    (1255, &[0x7D]),
    (1256, &[0x7E]),
    (1257, &[0xCC]),
    (10000, &[0x04]),
];

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Standard(&'static Encoding),
    Dos(&'static dyn yore::CodePage),
}

impl CodePage {
    /// Takes `UTF-8`, `1252`, `ANSI 1251`, `OEM 850`, `88591` and the like.
    pub(super) fn named(name: &str) -> Option<Self> {
        let standard = |label: &str| Encoding::for_label(label.as_bytes()).map(Self::Standard);
        let number = name.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        standard(name).or_else(|| match number {
            "437" => Some(Self::Dos(&dos::CP437)),
            "737" => Some(Self::Dos(&dos::CP737)),
            "850" => Some(Self::Dos(&dos::CP850)),
            "852" => Some(Self::Dos(&dos::CP852)),
            "855" => Some(Self::Dos(&dos::CP855)),
            "857" => Some(Self::Dos(&dos::CP857)),
            "860" => Some(Self::Dos(&dos::CP860)),
            "861" => Some(Self::Dos(&dos::CP861)),
            "863" => Some(Self::Dos(&dos::CP863)),
            "865" => Some(Self::Dos(&dos::CP865)),
            "866" => standard("ibm866"),
            "932" => standard("shift_jis"),
            "936" => standard("gbk"),
            "949" => standard("euc-kr"),
            "950" => standard("big5"),
            "10000" => standard("macintosh"),
            "65001" => standard("utf-8"),
            _ if number.starts_with("8859") => standard(&format!("iso{number}")),
            _ => standard(&format!("windows-{number}")),
        })
    }

    pub(super) fn of_driver(driver: u8) -> Self {
        let found = DRIVERS.iter().find(|(_, drivers)| drivers.contains(&driver));
        found.and_then(|(page, _)| Self::named(&page.to_string())).unwrap_or(Self::Standard(WINDOWS_1252))
    }

    /// Whether this UTF-8 is likely this page's text by chance. Asia's two-byte letters can pass for UTF-8's, in
    /// which their own take three.
    pub(super) fn can_pass_for(self, utf8: &str) -> bool {
        matches!(self, Self::Standard(encoding) if !encoding.is_single_byte())
            && utf8.chars().any(|letter| letter.len_utf8() == 2)
    }

    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Standard(encoding) => encoding.decode_without_bom_handling(bytes).0,
            Self::Dos(page) => page.decode_lossy(bytes),
        }
    }
}
