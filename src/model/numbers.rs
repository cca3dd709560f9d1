//! Numbers as exporters print them.

fn refusal(word: &str) -> String {
    let advice = if word.contains(',') { "; write decimals with a point" } else { "" };
    format!("{word:.40} is not a number{advice}")
}

pub(super) fn finite_number(word: &str) -> Result<f32, String> {
    word.parse().ok().filter(|value: &f32| value.is_finite()).ok_or_else(|| refusal(word))
}
