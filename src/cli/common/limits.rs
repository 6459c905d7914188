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
    #[command(flatten)]
    table: TableArgs,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = self.table.limits();
        (limits.file_bytes, limits.nesting) = (self.max_file_size, self.max_nesting);
        limits
    }
}

#[derive(clap::Args)]
pub struct TableArgs {
    /// Refuse to build a DFA with more states, or a graph with more vertices or edges
    #[arg(long, value_name = "N", default_value_t = Limits::default().states)]
    #[arg(global = true, hide_short_help = true, help_heading = "Limits")]
    max_states: usize,
    /// Refuse to build a DFA with more table entries (states × letters)
    #[arg(long, value_name = "N", default_value_t = Limits::default().table_entries)]
    #[arg(global = true, hide_short_help = true, help_heading = "Limits")]
    max_table: usize,
}

impl TableArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.states, limits.table_entries) = (self.max_states, self.max_table);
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
