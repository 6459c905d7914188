//! Showing only the moments of acceptance, their number, or the verdict: the views that keep up with a fast stream.

use dsamin::words::{Listener, Place};
use dsamin::{Dsa, Letter, Monitor, Result};

use super::view::{End, Screen, View};
use crate::cli::common::counted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    /// A line for each; a word from a file has lines and columns to point to.
    Alerts {
        with_places: bool,
    },
    Count,
    Verdict,
}

pub struct Watch<'a> {
    monitor: Monitor<'a>,
    screen: Screen,
    shown: Shown,
    alerts: u64,
}

impl<'a> Watch<'a> {
    pub fn new(dsa: &'a Dsa, screen: Screen, shown: Shown) -> Result<Self> {
        let mut watch = Self { monitor: Monitor::new(dsa), screen, shown, alerts: 0 };
        if watch.monitor.is_accepting() {
            watch.alert(None)?;
        }
        Ok(watch)
    }

    #[inline]
    fn alert(&mut self, place: Option<Place>) -> Result<()> {
        self.alerts += 1;
        match self.shown {
            Shown::Alerts { with_places } => self.show(place.filter(|_| with_places)),
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn show(&mut self, place: Option<Place>) -> Result<()> {
        let Screen { out, json, names } = &mut self.screen;
        let (position, state) = (self.monitor.position(), names.state(self.monitor.state()));
        let label = names.word(self.monitor.fired().map_or(&[][..], |transition| transition.label));
        if *json {
            write!(out, r#"{{"position":{position},"#)?;
            if let Some(Place { line, column }) = place {
                write!(out, r#""line":{line},"column":{column},"#)?;
            }
            return writeln!(out, r#""label":[{label}],"state":{state}}}"#);
        }
        write!(out, "accepted at {position}")?;
        if let Some(Place { line, column }) = place {
            write!(out, " (line {line}, column {column})")?;
        }
        if position == 0 { writeln!(out, ": the empty word") } else { writeln!(out, ": [{label}] -> {state}") }
    }
}

impl Listener for Watch<'_> {
    #[inline(always)]
    fn letter(&mut self, letter: Letter, place: Place) -> Result<()> {
        if self.monitor.read(letter) { self.alert(Some(place)) } else { Ok(()) }
    }

    fn pause(&mut self) -> Result<()> {
        self.screen.out.flush()
    }
}

impl View for Watch<'_> {
    fn answer(&self) -> bool {
        if self.shown == Shown::Verdict { self.monitor.is_accepting() } else { self.alerts > 0 }
    }

    fn finish(&mut self) -> Result<()> {
        let Self { monitor, screen, alerts, .. } = self;
        let length = monitor.position();
        match self.shown {
            Shown::Alerts { .. } => {}
            Shown::Count if screen.json => writeln!(screen.out, r#"{{"alerts":{alerts},"length":{length}}}"#)?,
            Shown::Count => writeln!(screen.out, "{} in {}", counted(alerts, "alert"), counted(length, "letter"))?,
            Shown::Verdict => {
                let (accepted, state) = (monitor.is_accepting(), monitor.state());
                screen.verdict(
                    "{",
                    End { accepted, state, length, pending: monitor.pending(), moves: monitor.moves() },
                )?;
            }
        }
        self.pause()
    }
}
