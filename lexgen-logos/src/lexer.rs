//! logos's `Lexer`, as a wrapper of lexgen's.

use core::fmt;
use core::ops::{Deref, DerefMut};

use lexgen_runtime::derived::host::{CursorOf, Host, Item};
use lexgen_runtime::derived::lex::Lexer as Native;
use lexgen_runtime::derived::private::fork;

use crate::__private::Wrapped;
use crate::{Logos, Source, Span};

/// An iterator over the tokens of an input. Make one with `Token::lexer(input)`.
///
/// Its own methods are those of logos. It dereferences to lexgen's lexer for `line_col`, `group`,
/// `emit`, checkpoints and lexical states. So a method of your extension trait comes before any of
/// those.
pub struct Lexer<'s, T: Logos<'s>> {
    /// State for callbacks.
    pub extras: T::Extras,
    native: Native<'s, T::__Native>,
}

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer {
            extras,
            native: Native::with_extras(source, Wrapped),
        }
    }

    /// A lexer on the start of a longer input. It returns `None` where more input could change the
    /// next token.
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with these extras.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer {
            extras,
            native: Native::partial_with_extras(source, Wrapped),
        }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.native.source()
    }

    /// The bytes of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.native.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.native.slice()
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.native.remainder()
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end after the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.native.bump(n);
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Goes on from the same token with another token enum.
    #[inline]
    pub fn morph<U: Logos<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U: Logos<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U: Logos<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_with_extras(U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with extras made from the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Lexer<'s, U>
    where
        U: Logos<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        Lexer {
            extras: map(self.extras),
            native: self.native.morph(),
        }
    }
}

impl<'s, T: Logos<'s>> Host<'s> for Lexer<'s, T> {
    type Token = T::__Native;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Native<'s, T::__Native> {
        &mut self.native
    }

    #[inline(always)]
    fn lexer_cursor(&mut self) -> &mut CursorOf<'s, T::__Native> {
        self.native.lexer_cursor()
    }

    #[inline(always)]
    fn run_callback(&mut self, action: usize) -> Item<'s, T::__Native> {
        T::__act(self, action)
    }

    #[inline(always)]
    fn make_error(&mut self) -> T::Error {
        T::__make_error(self)
    }
}

impl<'s, T: Logos<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Logos<'s>> Deref for Lexer<'s, T> {
    type Target = Native<'s, T::__Native>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.native
    }
}

impl<'s, T: Logos<'s>> DerefMut for Lexer<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.native
    }
}

impl<'s, T: Logos<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Lexer {
            extras: self.extras.clone(),
            native: fork(&self.native, Wrapped),
        }
    }
}

impl<'s, T: Logos<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// Yields each item with its span, and dereferences to the lexer. See [`Lexer::spanned`].
pub struct SpannedIter<'s, T: Logos<'s>>(Lexer<'s, T>);

impl<'s, T: Logos<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Logos<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'s, T: Logos<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.0
    }
}

impl<'s, T: Logos<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.0
    }
}
