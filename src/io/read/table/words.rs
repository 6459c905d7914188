//! The words that tables use for their own ends.

/// What a heading says of its column.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Heading {
    State,
    Letter,
    Target,
    Initial,
    Accepting,
    TargetAccepting,
    Kind,
    Remark,
    Alphabet,
}

/// In small letters, without spaces and signs.
const HEADINGS: [(Heading, &str); 9] = [
    (
        Heading::State,
        "state states from source src origin current fromstate sourcestate currentstate presentstate oldstate \
         statename δ delta zustand von état etat estado stato stav",
    ),
    (
        Heading::Letter,
        "letter symbol input inputsymbol event label on char character read trigger via token eingabe symbole entrada",
    ),
    (
        Heading::Target,
        "to target next dest dst destination tostate targetstate nextstate nextstates newstate destinationstate \
         nach folgezustand",
    ),
    (Heading::Initial, "initial start init isinitial isstart initialstate initialstates startstate startstates"),
    (
        Heading::Accepting,
        "accepting accept accepts accepted final finals isaccepting isaccept isfinal acceptingstate acceptingstates \
         acceptstate acceptstates finalstate finalstates endzustand",
    ),
    (Heading::TargetAccepting, "toaccepting targetaccepting nextaccepting tofinal targetfinal nextfinal"),
    (Heading::Kind, "type kind role mark marks"),
    (Heading::Remark, "comment comments note notes remark remarks description meaning"),
    (Heading::Alphabet, "alphabet"),
];
const YES: &str = "1 1.0 x y yes true t ✓ ✔ ☑ wahr ja vrai oui verdadero sí si vero";
const NO: &str = "0 0.0 n no false f - – — ☐ falsch nein faux non falso";
/// What stands where there is no transition.
const NOTHING: &str = "- -- – — − ∅ Ø ø ⊥ φ ϕ Φ {} [] / na n/a #n/a nan none null nil";

fn is_among(words: &str, word: &str) -> bool {
    word.len() < 40 && words.split_ascii_whitespace().any(|known| known == word)
}

impl Heading {
    /// A cell in quotes is a name, never a heading.
    pub fn of(cell: &str) -> Option<Self> {
        if cell.starts_with('"') || cell.len() > 40 {
            return None;
        }
        // The corner often names both ways, as in `state \ input`.
        let first = cell.split(['\\', '/', '(']).next().filter(|first| !first.is_empty()).unwrap_or(cell);
        let word: String = first.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
        let known = HEADINGS.iter().find(|(_, words)| is_among(words, &word)).map(|(heading, _)| *heading);
        known.or(first.trim().eq_ignore_ascii_case("q").then_some(Self::State).filter(|_| first != cell))
    }
}

/// The value of a cell in a column of yes and no.
pub fn truth(cell: &str) -> Option<bool> {
    let word = cell.to_lowercase();
    is_among(YES, &word).then_some(true).or((cell.is_empty() || is_among(NO, &word)).then_some(false))
}

pub fn is_nothing(cell: &str) -> bool {
    cell.is_empty() || is_among(NOTHING, cell) || is_among(NOTHING, &cell.to_ascii_lowercase())
}
