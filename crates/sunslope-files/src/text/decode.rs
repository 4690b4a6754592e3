//! From bytes to text: byte-order marks, UTF-16, legacy code pages and line ends.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::Error;

const MAX_BYTES: u64 = 256 << 20;

/// The file's text, with `\n` for every line end.
pub fn read(path: &Path) -> Result<String, Error> {
    let failed = |cause| Error::reading(path, &cause);
    let too_large = || Error::invalid(path, format!("is larger than {} MB; split it into parts", MAX_BYTES >> 20));
    let file = File::open(path).map_err(failed)?;
    if file.metadata().map_err(failed)?.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    // A pipe does not know its length.
    if file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > MAX_BYTES {
        return Err(too_large());
    }
    decode(&bytes).map_err(|message| Error::invalid(path, message))
}

fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err("is a spreadsheet or an archive, not text; save it as CSV, or unpack it");
        }
        [0x1F, 0x8B, ..] => return Err("is compressed; unpack it first"),
        _ => {}
    }
    let (text, ..) = encoding(bytes).decode(bytes);
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.contains('\0') {
        return Err("is not a text file; save it as CSV or plain text");
    }
    if text.trim().is_empty() {
        return Err("is empty; export or download it again");
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', ""))
}

/// The encoding to assume if there is no byte-order mark.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > start.len() / 4 => UTF_16LE,
        (even, 0) if even > start.len() / 4 => UTF_16BE,
        // A binary file is not worth a guess.
        _ if bytes.contains(&0) || str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new();
            detector.feed(bytes, true);
            detector.guess(None, false)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "Température à Genève\n12 °C\n";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let saved: [Vec<u8>; 7] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes).as_deref(), Ok(text));
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert!(decode(b"PK\x03\x04").unwrap_err().contains("spreadsheet"));
        assert!(decode(b"II*\0\x08\0\0\0").unwrap_err().contains("not a text file"));
        assert!(decode(b" \r\n").unwrap_err().contains("empty"));
    }
}
