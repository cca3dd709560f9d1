//! Numbers as exporters print them.

/// Whether a word starts as Microsoft's older C library prints what is not finite: `-1.#IND00`, `1.#QNAN`, or rounded
/// to fewer places, such as `1.#J`.
pub(super) fn is_microsoft_special(word: &str) -> bool {
    word.trim_start_matches(['-', '+']).strip_prefix("1.#").is_some_and(|name| {
        name.starts_with(['I', 'J', 'Q', 'R', 'S']) || ["ind", "inf", "qnan"].iter().any(|&low| name.starts_with(low))
    })
}

/// Such as `-nan(ind)`.
fn is_nan_with_payload(word: &str) -> bool {
    let parts = word.trim_start_matches(['-', '+']).split_once('(');
    parts.is_some_and(|(name, payload)| name.eq_ignore_ascii_case("nan") && payload.ends_with(')'))
}

fn refusal(word: &str) -> String {
    let advice = if word.contains(',') { "; write decimals with a point" } else { "" };
    format!("{word:.40} is not a number{advice}")
}

/// It may be infinite or NaN.
pub(super) fn any_number(word: &str) -> Result<f32, String> {
    match word.parse() {
        Ok(value) => Ok(value),
        Err(_) if is_microsoft_special(word) || is_nan_with_payload(word) => Ok(f32::NAN),
        Err(_) => Err(refusal(word)),
    }
}

pub(super) fn finite_number(word: &str) -> Result<f32, String> {
    word.parse().ok().filter(|value: &f32| value.is_finite()).ok_or_else(|| refusal(word))
}

pub(super) fn finite_or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}
