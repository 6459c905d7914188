//! The smallest languages and alphabets, whose minima can be worked out by hand.

use crate::brute_force::Table;
use crate::support::{each_backend, proved};

/// The words whose length is accepted, where lengths past the end of the list count as the last.
fn by_length(letters: usize, accepted: &[bool]) -> Table {
    Table::explore(letters, 0, |&length: &usize, _| (length + 1).min(accepted.len() - 1), |&length| accepted[length])
}

fn assert_minimum(language: &Table, size: usize) {
    for options in each_backend() {
        assert_eq!(proved(language, &options).dsa.size(), size as u64, "{language:?}");
    }
}

#[test]
fn the_empty_language_is_one_state() {
    (0..5).for_each(|letters| assert_minimum(&by_length(letters, &[false]), 1));
}

#[test]
fn the_empty_word_alone_is_one_state() {
    (0..5).for_each(|letters| assert_minimum(&by_length(letters, &[true, false]), 1));
}

#[test]
fn the_full_language_needs_a_loop_for_each_letter() {
    (0..5).for_each(|letters| assert_minimum(&by_length(letters, &[true]), 1 + 2 * letters));
}

#[test]
fn the_words_of_one_letter_need_a_transition_each() {
    (1..5).for_each(|letters| assert_minimum(&by_length(letters, &[false, true, false]), 2 + 2 * letters));
}

#[test]
fn over_one_letter_a_word_is_one_label_and_a_period_is_one_loop() {
    for length in [1, 2, 3, 10, 60] {
        assert_minimum(&by_length(1, &[vec![false; length], vec![true, false]].concat()), length + 3);
        assert_minimum(&Table::explore(1, 0, |&n: &usize, _| (n + 1) % length, |&n| n == 0), length + 2);
    }
}
