//! A server's log. Times, addresses, durations and numbers all begin with digits, and levels are words.

use logos::Logos;
use styles_common::define_scan;

#[derive(Logos, Clone, Debug, PartialEq, Hash)]
#[logos(skip r"[ \t]+")]
enum Token<'s> {
    #[token("\n")]
    Newline,
    #[regex(r"\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(\.\d+)?Z")]
    Timestamp(&'s str),
    #[regex("TRACE|DEBUG|INFO|WARN|ERROR")]
    Level(&'s str),
    #[regex(r"[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}")]
    Address(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?(us|ms|s)")]
    Duration(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u64),
    #[regex("[A-Za-z_][A-Za-z0-9_-]*")]
    Word(&'s str),
    #[regex("/[A-Za-z0-9_./-]*")]
    Path(&'s str),
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    Quoted(&'s str),
    #[regex("[.,:;()'-]")]
    Punctuation,
    #[token("=")]
    Equals,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
}

define_scan!(Token);
