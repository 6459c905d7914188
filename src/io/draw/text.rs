//! Lines of fixed-width text that keep the user's characters apart from our notation.

/// The size of the font, and the room that it takes, in the pixels of the layout.
pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 18.0;
const COLUMN_WIDTH: f64 = 8.5;

/// Items share a line up to this many characters.
const FILLED_LINE: usize = 24;
/// One item is cut into lines of this many characters.
const LONGEST_LINE: usize = 44;
const MOST_LINES: usize = 24;

/// Keeps a right-to-left letter from changing places with its neighbours.
pub const LEFT_TO_RIGHT_MARK: char = '\u{200e}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    pub character: char,
    /// Whether this is ours (a comma, a quote, Σ) and no part of a letter or a name.
    pub is_notation: bool,
}

impl Glyph {
    /// An upper estimate, since the viewer chooses the font.
    fn columns(self) -> f64 {
        match self.character {
            LEFT_TO_RIGHT_MARK => 0.0,
            ' '..='\u{17f}' | '–' => 1.0,
            '\u{180}'..='\u{58f}' | '∖' => 1.5,
            _ => 2.0,
        }
    }
}

pub type Line = Vec<Glyph>;

pub fn literal(text: &str) -> Line {
    text.chars().map(|character| Glyph { character, is_notation: false }).collect()
}

pub fn notation(text: &str) -> Line {
    text.chars().map(|character| Glyph { character, is_notation: true }).collect()
}

pub fn plain(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.character).collect()
}

/// The stretches of a line that are all notation or all literal.
pub fn stretches(line: &[Glyph]) -> impl Iterator<Item = (bool, String)> {
    line.chunk_by(|a, b| a.is_notation == b.is_notation).map(|stretch| (stretch[0].is_notation, plain(stretch)))
}

/// Centred lines.
#[derive(Clone, Debug)]
pub struct Text {
    pub lines: Vec<Line>,
}

impl Text {
    /// Items with commas between them. What does not fit is left out, and counted.
    pub fn list(items: &[Line]) -> Self {
        let mut lines: Vec<Line> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let left = items.len() - index;
            let item = [&item[..], &notation(if left > 1 { "," } else { "" })].concat();
            let full = lines.len() >= MOST_LINES;
            match lines.last_mut() {
                Some(line) if line.len() + item.len() < FILLED_LINE => line.extend([notation(" "), item].concat()),
                _ if full => {
                    lines.push(notation(&format!("… and {left} more")));
                    break;
                }
                _ => lines.extend(Self::cut(&item, LONGEST_LINE, MOST_LINES).lines),
            }
        }
        Self { lines }
    }

    /// One item, cut after a comma where there is one and with an ellipsis elsewhere. The middle of
    /// what does not fit is left out.
    pub fn cut(mut item: &[Glyph], columns: usize, most_lines: usize) -> Self {
        let mut lines = Vec::new();
        while item.len() > columns {
            let comma = item[..columns].iter().rposition(|glyph| glyph.is_notation && glyph.character == ',');
            let gap = item[..columns - 1].iter().rposition(|glyph| " _,".contains(glyph.character));
            let (line, rest) = item.split_at(comma.or(gap.filter(|&gap| gap > columns / 2)).unwrap_or(columns - 2) + 1);
            lines.push([line, &notation(if comma.is_some() { "" } else { "…" })].concat());
            item = rest;
            if lines.len() + 2 >= most_lines && item.len() > 2 * columns {
                let (omitted, end) = item.split_at(item.len() - columns);
                lines.push(notation(&format!("… {} more …", omitted.len())));
                item = end;
            }
        }
        lines.push(item.to_vec());
        Self { lines }
    }

    pub fn width(&self) -> f64 {
        let columns = self.lines.iter().map(|line| line.iter().map(|glyph| glyph.columns()).sum());
        columns.fold(0.0, f64::max) * COLUMN_WIDTH
    }

    /// Whether the text is sure to reach the corners of its box.
    pub fn fills_its_box(&self) -> bool {
        matches!(&self.lines[..], [line] if self.width() <= (line.len() + 1) as f64 * COLUMN_WIDTH)
    }

    pub fn height(&self) -> f64 {
        self.lines.len() as f64 * LINE_HEIGHT
    }
}
