//! The flags that adjust the limits on input.

use dsamin::Limits;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Refuse a larger file; K, M and G are powers of 1024
    #[arg(long, value_name = "BYTES", value_parser = parse_bytes, hide_short_help = true)]
    #[arg(default_value = format!("{}M", Limits::default().file_bytes >> 20).leak() as &str)]
    max_file_size: u64,
    /// Refuse brackets or elements nested deeper
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting, hide_short_help = true)]
    max_nesting: usize,
    /// Refuse to build a DFA with more states
    #[arg(long, value_name = "N", default_value_t = Limits::default().states, hide_short_help = true)]
    max_states: usize,
    /// Refuse to build a DFA with more table entries (states × letters)
    #[arg(long, value_name = "N", default_value_t = Limits::default().table_entries, hide_short_help = true)]
    max_table: usize,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.file_bytes = self.max_file_size;
        limits.nesting = self.max_nesting;
        limits.states = self.max_states;
        limits.table_entries = self.max_table;
        limits
    }
}

pub(super) fn parse_bytes(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(10),
        "m" | "mb" | "mib" => Some(20),
        "g" | "gb" | "gib" => Some(30),
        _ => None,
    };
    let bytes = digits.parse::<u64>().ok().zip(shift).map(|(count, shift)| count.saturating_mul(1 << shift));
    bytes.ok_or("expected a whole number of bytes, such as 4096, 500M or 2G")
}
