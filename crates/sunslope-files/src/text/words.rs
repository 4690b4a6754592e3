//! Users' words, for comparing and for messages.

/// A column's name without case, spaces or punctuation: `T max (°C)` is `tmaxc`.
pub fn key(name: &str) -> String {
    name.chars().filter(|&letter| letter.is_alphanumeric() && letter != 'º').flat_map(char::to_lowercase).collect()
}

/// A user's text in quotes, short enough for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
