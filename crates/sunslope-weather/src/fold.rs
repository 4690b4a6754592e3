//! Text without case or accents, so that one spelling of a word stands for all.

/// The letters after each first one are read as it.
const ACCENTS: [&str; 29] = [
    "aàáâãäåāăąạảấầẩẫậắằẳẵặ",
    "cçćč",
    "dďđð",
    "eèéêëēėęěẹẻẽếềểễệ",
    "gğģ",
    "iìíîïīįıỉịĩ",
    "kķ",
    "lĺļľł",
    "nñńņň",
    "oòóôõöøőơọỏốồổỗộớờởỡợ",
    "rŕř",
    "sśşšș",
    "tţťț",
    "uùúûüūůűųưũụủứừửữự",
    "yýỳỵỷỹ",
    "zźżž",
    "1¹",
    "2²",
    "3³",
    "-−–⁻",
    "uµμ",
    "αά",
    "εέ",
    "ηή",
    "ιίϊΐ",
    "οό",
    "σς",
    "υύϋΰ",
    "ωώ",
];

/// In small letters, with no accents, and with ASCII for the full-width forms and the signs of units.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() && !text.contains('&') {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for letter in unescaped(text).chars().flat_map(char::to_lowercase) {
        match letter {
            _ if letter.is_ascii() => folded.push(letter),
            // Combining accents, and Thai's marks of tone.
            '\u{300}'..='\u{36f}' | '\u{e47}'..='\u{e4e}' => {}
            '\u{ff01}'..='\u{ff5e}' => folded.push(char::from((u32::from(letter) - 0xfee0) as u8)),
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'º' | '˚' => folded.push('°'),
            '℃' => folded.push_str("°c"),
            '℉' => folded.push_str("°f"),
            '㎜' => folded.push_str("mm"),
            '㎡' => folded.push_str("m2"),
            _ => folded.push(
                ACCENTS.iter().find(|set| set.contains(letter)).and_then(|set| set.chars().next()).unwrap_or(letter),
            ),
        }
    }
    folded
}

/// A table that was cut from a web page keeps its entities, such as `&deg;` and `&#178;`.
fn unescaped(text: &str) -> String {
    const SIGNS: [(&str, char); 7] =
        [("deg", '°'), ("ordm", '°'), ("sup2", '2'), ("nbsp", ' '), ("minus", '-'), ("middot", '·'), ("amp", '&')];
    // Such as `eacute`, whose accent would be dropped anyway.
    const MARKS: [&str; 8] = ["acute", "grave", "circ", "uml", "tilde", "cedil", "ring", "slash"];
    let letter_of = |entity: &str| match entity.strip_prefix('#') {
        Some(number) => {
            let code = number.strip_prefix('x').map_or(number.parse(), |digits| u32::from_str_radix(digits, 16));
            char::from_u32(code.ok()?)
        }
        None if entity.get(1..).is_some_and(|mark| MARKS.contains(&mark)) => entity.chars().next(),
        None => SIGNS.iter().find(|sign| sign.0 == entity).map(|sign| sign.1),
    };
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let decoded = part.split_once(';').and_then(|(entity, rest)| Some((letter_of(entity)?, rest)));
        let (letter, rest) = decoded.unwrap_or(('&', part));
        plain.push(letter);
        plain.push_str(rest);
    }
    plain
}

/// The letters and digits of [`fold`].
pub(crate) fn folded_key(text: &str) -> String {
    fold(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}
