//! Small enums and specs on a tiny alphabet, in which look-around, trailing context, `beats_longer`, fallbacks, kept
//! text, lexical states and the token limit all meet. And inputs for them.

use fastrand::Rng;

use super::draft::{Draft, Rule};
use crate::random::{pick, regex};
use crate::search::{fallback, search};
use crate::{Change, Description, Form};

/// One symbol of each kind that the rules tell apart. In a lexer for bytes, `é` stands for the byte 0xE9.
const SYMBOLS: [char; 5] = ['a', 'b', 'é', '\n', '€'];
const CLASSES: [&str; 9] = [
    "a",
    "a",
    "a",
    "b",
    "b",
    r"\xE9",
    "[ab]",
    "[^a]",
    r"[b\xE9\n]",
];
const ENUM_ASSERTIONS: [&str; 4] = [r"(\z)", r"(?-u:\b)", "(?m:$)", "(?m:^)"];
const SPEC_ASSERTIONS: [&str; 5] = [r"(\z)", "(?!a)", "(?![^b])", "(?<=a)", r"(?<![b\xE9])"];
const BOUNDED: [&str; 3] = ["?", "{2}", "{1,2}"];
const REPEATS: [&str; 4] = ["?", "*", "+", "+"];

/// The enum or the spec of a seed.
pub fn lexer(seed: u64, form: Form) -> Description {
    draft(seed, Some(form)).describe(seed)
}

/// An enum and a spec with the same rules.
pub fn twins(seed: u64) -> [Description; 2] {
    let draft = draft(seed, None);
    [Form::Enum, Form::Spec].map(|form| {
        Draft {
            form,
            ..draft.clone()
        }
        .describe(seed)
    })
}

/// The lexer of a seed with one small change, which may or may not change its tokens.
pub fn variation(seed: u64, form: Form) -> Description {
    let mut builder = Builder {
        rng: Rng::with_seed(!seed),
        only_form: Some(form),
        draft: draft(seed, Some(form)),
    };
    let index = builder.rng.usize(..builder.draft.rules.len());
    let mut rule = builder.draft.rules[index].clone();
    match builder.rng.usize(..4) {
        _ if rule.is_fallback => {
            rule.is_fallback = false;
            rule.head = pick(&mut builder.rng, &[r"[\s\S]", "[^ab]+"]).to_owned();
        }
        0 => rule.beats_longer ^= true,
        1 => rule.not_preceded_by = Some(builder.class()),
        2 => rule.not_followed_by = None,
        _ => rule.not_followed_by = builder.lookahead(&rule),
    }
    builder.draft.rules[index] = rule;
    builder.draft.describe(seed)
}

/// Without a form, it uses only what both have.
fn draft(seed: u64, only_form: Option<Form>) -> Draft {
    let mut rng = Rng::with_seed(3 * seed + only_form.map_or(2, |form| form as u64));
    let state_count = if seed % 3 == 1 { rng.usize(2..=3) } else { 1 };
    let inherits = only_form == Some(Form::Enum) && seed % 2 == 1;
    let children = (1..state_count).filter(|_| inherits);
    let draft = Draft {
        form: only_form.unwrap_or(Form::Spec),
        bytes: seed % 5 == 2,
        token_limit: (seed % 4 == 3).then(|| rng.usize(1..7)),
        state_count,
        parents: children.map(|child| (child, rng.usize(..child))).collect(),
        rules: Vec::new(),
    };
    let mut builder = Builder {
        rng,
        only_form,
        draft,
    };
    builder.rules();
    builder.draft
}

struct Builder {
    rng: Rng,
    only_form: Option<Form>,
    draft: Draft,
}

impl Builder {
    fn one_in(&mut self, cases: usize) -> bool {
        self.rng.usize(..cases) == 0
    }

    fn rules(&mut self) {
        let state_count = self.draft.state_count;
        let mut rules: Vec<Rule> = (0..self.rng.usize(1..=3) + 2 * state_count - 1)
            .map(|_| self.rule())
            .collect();
        // An enum needs a variant, and each state needs a way in.
        for (state, rule) in rules[..state_count].iter_mut().enumerate() {
            (rule.skipped, rule.keeps_text) = (false, false);
            if state + 1 < state_count {
                rule.states = vec![state];
                rule.change = Some(pick(
                    &mut self.rng,
                    &[Change::Begin(state + 1), Change::Push(state + 1)],
                ));
            }
        }
        if state_count > 1 && self.one_in(2) {
            // No state inherits from the last, so empty matches make no circle.
            let mut rule = Rule::new(format!("({})*", self.class()), 0);
            rule.skipped = true;
            rule.states = vec![state_count - 1];
            rule.change = Some(Change::Begin(0));
            rule.keeps_text = self.one_in(3);
            self.surround(&mut rule);
            rules.push(rule);
        }
        // At most one fallback for each state, and one for all of them.
        let lists = (0..state_count).map(|state| vec![state]);
        for states in lists.filter(|_| state_count > 1).chain([Vec::new()]) {
            if self.one_in(2) {
                let mut rule = Rule::new(r"[\s\S]+".to_owned(), 0);
                rule.is_fallback = true;
                rule.states = states;
                self.add_action(&mut rule);
                rules.push(rule);
            }
        }
        self.rng.shuffle(&mut rules);
        let count = rules.len();
        for (index, rule) in rules.iter_mut().enumerate() {
            rule.kind = index;
            rule.priority = count - index;
        }
        if self.only_form == Some(Form::Enum) {
            share_priorities(&mut rules);
        }
        self.draft.rules = rules;
    }

    fn rule(&mut self) -> Rule {
        let mut rule = Rule::new(self.class(), 0);
        if self.only_form == Some(Form::Enum) && self.one_in(6) {
            rule.is_lazy = true;
            rule.head += &format!("({})*?{}", self.class(), self.class());
        } else if !self.one_in(4) {
            let rest = self.regex(&REPEATS);
            let at = if self.rng.bool() { 0 } else { rule.head.len() };
            rule.head.insert_str(at, &rest);
        }
        self.surround(&mut rule);
        self.add_action(&mut rule);
        rule.keeps_text = rule.skipped && self.rng.bool();
        rule.states = match self.one_in(5) {
            true => Vec::new(),
            false => vec![self.rng.usize(..self.draft.state_count)],
        };
        rule
    }

    fn surround(&mut self, rule: &mut Rule) {
        rule.beats_longer = self.one_in(3);
        rule.preceded_by = self.one_in(8).then(|| self.class());
        rule.not_preceded_by = self.one_in(8).then(|| self.class());
        rule.followed_by = self.one_in(3).then(|| match rule.is_lazy {
            // There the context takes the first alternative that matches, which the oracle does not know of.
            true => format!(
                "({}){}",
                self.class(),
                pick(&mut self.rng, &["", "+", "{2}"])
            ),
            false => self.regex(&REPEATS),
        });
        if self.rng.bool() {
            rule.not_followed_by = self.lookahead(rule);
        }
    }

    /// A lookahead that the rule may have, if one turns up.
    fn lookahead(&mut self, rule: &Rule) -> Option<String> {
        let ahead = self.class() + &self.regex(&BOUNDED);
        let Some(tail) = &rule.followed_by else {
            return Some(if self.one_in(4) {
                self.regex(&BOUNDED)
            } else {
                ahead
            });
        };
        let [head, tail, (_, longest)] =
            [&rule.head, tail, &ahead].map(|regex| self.draft.lengths(regex));
        let is_allowed =
            !rule.is_lazy && (head.0 == head.1 || tail.0 == tail.1 || longest <= tail.0);
        match is_allowed {
            true => Some(ahead),
            false => self.rng.bool().then(|| self.class()),
        }
    }

    fn add_action(&mut self, rule: &mut Rule) {
        rule.skipped = self.one_in(5);
        rule.has_callback = !rule.skipped && self.only_form.is_some() && self.one_in(6);
        let state = self.rng.usize(..self.draft.state_count);
        // With a change of state, `lexgen::skip` is a callback like any other, which `equiv` does not look into.
        let may_change = !rule.skipped || self.only_form.is_some();
        if self.draft.state_count > 1 && may_change && self.rng.bool() {
            let changes = [
                Change::Begin(state),
                Change::Begin(state),
                Change::Push(state),
                Change::Pop,
            ];
            rule.change = Some(pick(&mut self.rng, &changes));
        }
    }

    fn class(&mut self) -> String {
        pick(&mut self.rng, &CLASSES).to_owned()
    }

    fn regex(&mut self, repeats: &[&str]) -> String {
        let assertions: &[&str] = match self.only_form {
            Some(Form::Enum) => &ENUM_ASSERTIONS,
            Some(_) => &SPEC_ASSERTIONS,
            None => &[r"(\z)"],
        };
        let mut atoms = CLASSES.to_vec();
        atoms.push(pick(&mut self.rng, assertions));
        let depth = self.rng.usize(..=2);
        regex(&mut self.rng, depth, &atoms, repeats)
    }
}

/// Gives pairs of rules of different states one priority. They meet only by inheritance, which settles their ties.
fn share_priorities(rules: &mut [Rule]) {
    for pair in rules.chunks_exact_mut(2) {
        if let ([first], [second]) = (&pair[0].states[..], &pair[1].states[..])
            && first != second
        {
            pair[1].priority = pair[0].priority;
        }
    }
}

/// Every input of up to `most` symbols, the shorter ones first.
pub fn words(lexer: &Description, most: usize) -> Vec<Vec<u8>> {
    let mut words = vec![Vec::new()];
    let mut start = 0;
    for _ in 0..most {
        let end = words.len();
        for index in start..end {
            for symbol in SYMBOLS {
                words.push([&words[index][..], &encoded(lexer, symbol)].concat());
            }
        }
        start = end;
    }
    words
}

fn encoded(lexer: &Description, symbol: char) -> Vec<u8> {
    match lexer.bytes {
        true => vec![u8::try_from(symbol).unwrap_or(0xFF)],
        false => symbol.to_string().into_bytes(),
    }
}

/// Short inputs, and two that are long enough for the fast tiers and for several blocks of `Tokens`. The documentation settles all their tokens.
pub fn inputs(lexer: &Description, rng: &mut Rng) -> Vec<Vec<u8>> {
    [2, 4, 6, 9, 14, 70, 400]
        .map(|length| input(lexer, rng, length))
        .into()
}

fn input(lexer: &Description, rng: &mut Rng, length: usize) -> Vec<u8> {
    let mut input = Vec::new();
    while input.len() < length {
        let symbol = encoded(
            lexer,
            SYMBOLS[pick(rng, &[0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4])],
        );
        let count = if rng.usize(..40) == 0 {
            rng.usize(..length / 2)
        } else {
            1
        };
        input.extend(symbol.repeat(count));
    }
    // A cut changes only the searches that start there or earlier, so they are tested from the back.
    for at in (0..input.len()).rev() {
        while at < input.len() && lexer.is_boundary(&input, at) && !is_settled(lexer, &input, at) {
            input.drain(at..lexer.next_boundary(&input, at + 1));
        }
    }
    input
}

/// The token limit and the length of an enum's error depend on how far a search reads. Where that is further than it
/// has to, as into `a(?!b)b`, a lexer may see sooner than the oracle that nothing can come of it. And
/// the symbol that settles a long lookahead may or may not count toward the limit.
fn is_settled(lexer: &Description, input: &[u8], start: usize) -> bool {
    (0..lexer.state_count).all(|state| {
        let found = search(lexer, input, start, state);
        let is_error =
            lexer.form == Form::Enum && found.best.is_none() && fallback(lexer, state).is_none();
        let is_long_error = is_error && found.furthest > lexer.next_boundary(input, start + 1);
        if is_error && found.looked_at > found.furthest && lexer.rules.iter().any(settles_late) {
            return false;
        }
        let end = match lexer.token_limit {
            Some(limit) if found.furthest - start > limit => {
                lexer.next_boundary(input, start + limit + 1)
            }
            Some(limit) if found.looked_at - start > limit => return false,
            _ if is_long_error => found.furthest,
            _ => return true,
        };
        // It has to read that far if, with some further text, the winner reaches there or is another.
        words(lexer, 2).iter().any(|word| {
            let best = search(lexer, &[&input[..end], word].concat(), start, state).best;
            best != found.best || best.is_some_and(|(_, ends)| ends.with_context >= end)
        })
    })
}

/// Whether the lookahead of a rule may read on after the forbidden text.
fn settles_late(rule: &crate::Rule) -> bool {
    let mut lookahead = rule.not_followed_by.iter();
    lookahead.any(|ahead| rule.is_lazy || ahead.has_assertion())
}
