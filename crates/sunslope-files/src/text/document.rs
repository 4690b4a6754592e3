//! The texts in a file: its own, those of an archive's members, or those of a workbook's sheets.

use std::path::{Path, PathBuf};

use super::decode::decode;
use super::workbook;
use crate::Error;
use crate::archive::{Member, unpack};

const MAX_BYTES: u64 = 256 << 20;

/// One text, with `\n` for every line end.
#[derive(Debug, Clone)]
pub struct Document {
    /// Its name for messages.
    pub path: PathBuf,
    /// The name of its file, with no folder and no `.gz`.
    pub name: String,
    /// A workbook's sheet has tabs between its cells.
    pub text: String,
}

impl Document {
    /// The text in these bytes, whatever their encoding.
    pub fn of_bytes(path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let text = decode(bytes).map_err(|message| Error::invalid(path, message))?;
        Ok(Self { path: path.to_owned(), name: String::new(), text })
    }
}

/// Every text in a file, of which there is at least one. An archive's other members are left out.
pub fn read_all(path: &Path) -> Result<Vec<Document>, Error> {
    let (mut documents, mut trouble) = (Vec::new(), None);
    for Member { path, name, bytes } in unpack(path, MAX_BYTES)? {
        if workbook::is_workbook(&bytes) {
            let sheets = workbook::sheets(&path, &bytes)?;
            let path_of = |sheet: &str| if sheets.len() == 1 { path.clone() } else { path.join(sheet) };
            let paths: Vec<_> = sheets.iter().map(|sheet| path_of(&sheet.name)).collect();
            let texts = sheets.into_iter().map(|sheet| sheet.text);
            documents.extend(paths.into_iter().zip(texts).map(|(path, text)| Document {
                path,
                name: name.clone(),
                text,
            }));
        } else {
            match Document::of_bytes(&path, &bytes) {
                Ok(document) => documents.push(Document { name, ..document }),
                Err(error) => trouble = trouble.or(Some(error)),
            }
        }
    }
    if documents.is_empty() {
        return Err(trouble.unwrap_or_else(|| Error::invalid(path, "is empty; export or download it again")));
    }
    Ok(documents)
}

/// The one text in a file.
pub fn read(path: &Path) -> Result<String, Error> {
    match <[Document; 1]>::try_from(read_all(path)?) {
        Ok([document]) => Ok(document.text),
        Err(all) => {
            Err(Error::ambiguous(path, format!("holds {} files or sheets; save the right one alone", all.len())))
        }
    }
}
