//! The stream of a spec's scanner, or else the constructors that say why it has none.

// Only with: streams
/// The stream of a scanner, which has these arguments and, beside its input, these fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __streams {
    ($visibility:vis $class:ident, $stream:ident, $reader:ident, $text:ty, ($($argument:ident: $type:ty),*), {$($field:ident),*}) => {
        /// A scanner that is fed its input in pieces. As an iterator it yields the tokens that are certain so far.
        ///
        /// It dereferences to the scanner, for its fields and lexical states. Outside an action, that scanner has no text.
        #[allow(dead_code, unreachable_pub, missing_debug_implementations, non_camel_case_types)]
        $visibility struct $stream<YyPump = ()> {
            feed: yy::stream::Feed<$class<'static>>,
            pump: YyPump,
        }

        /// A scanner on a reader.
        #[allow(dead_code, unreachable_pub, non_camel_case_types)]
        $visibility type $reader<R> = $stream<yy::reader::Pump<R>>;

        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl $class<'static> {
            /// A scanner with no input yet, for async and sans-I/O callers.
            pub fn stream($($argument: $type),*) -> $stream {
                $stream { feed: yy::stream::Feed::new(Self::new(yy::text::Text::EMPTY, $($argument),*)), pump: () }
            }

            /// A scanner that reads as it goes, and keeps only the text of the match in progress.
            pub fn from_reader<YyRead: yy::Read>(yy_reader: YyRead, $($argument: $type),*) -> $reader<YyRead> {
                $stream { feed: Self::stream($($argument),*).feed, pump: yy::reader::Pump::new(yy_reader) }
            }
        }

        #[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl $stream {
            /// Adds input, which may be cut anywhere.
            ///
            /// # Panics
            ///
            /// After `finish`.
            #[track_caller]
            pub fn feed(&mut self, yy_bytes: impl yy::AsRef<[u8]>) {
                ::core::assert!(self.feed.feed(yy_bytes.as_ref()), "the stream is finished");
            }

            /// Ends the input, which makes the last tokens certain.
            pub fn finish(&mut self) {
                self.feed.finish(yy::None);
            }
        }

        #[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<YyRead> $reader<YyRead> {
            /// The reader. It is ahead of the scanner by what has been buffered.
            pub fn get_ref(&self) -> &YyRead {
                &self.pump.reader
            }

            /// The reader.
            pub fn get_mut(&mut self) -> &mut YyRead {
                &mut self.pump.reader
            }

            /// The reader. What has been buffered is lost.
            pub fn into_inner(self) -> YyRead {
                self.pump.reader
            }
        }

        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<YyPump: yy::stream::Supply> $stream<YyPump> {
            /// The text of the current match.
            #[inline]
            pub fn yytext(&self) -> &$text {
                yy::scanner::matched(&self.yy_cursor, self.feed.text())
            }

            /// The line of the current match, from 0.
            pub fn yyline(&self) -> usize {
                yy::scanner::position(&self.yy_cursor, &self.yy_origin, self.feed.text()).line
            }

            /// The characters before the current match in its line.
            pub fn yycolumn(&self) -> usize {
                yy::scanner::position(&self.yy_cursor, &self.yy_origin, self.feed.text()).column
            }

            /// The characters before the current match in the input.
            pub fn yychar(&self) -> usize {
                yy::scanner::chars_before(&self.yy_cursor, &self.yy_origin, self.feed.text())
            }

            /// Gives the last bytes of the current match back to the input.
            #[track_caller]
            pub fn yypushback(&mut self, yy_bytes: usize) {
                let (yy_cursor, yy_text) = self.feed.parts();
                yy::scanner::push_back(yy_cursor, yy_text, yy_bytes);
            }
        }

        impl<YyPump: yy::stream::Supply> yy::Iterator for $stream<YyPump> {
            type Item = YyItem<'static>;

            #[inline]
            fn next(&mut self) -> yy::Option<Self::Item> {
                self.feed.next_item(&mut self.pump)
            }
        }

        impl<YyPump> yy::Deref for $stream<YyPump> {
            type Target = $class<'static>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                self.feed.scanner()
            }
        }

        impl<YyPump> yy::DerefMut for $stream<YyPump> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                self.feed.scanner_mut()
            }
        }

        #[allow(clippy::pedantic)]
        impl yy::stream::Parked for $class<'static> {
            type Text = $text;
            type Automaton = yy::Dfa;
            type Item = YyItem<'static>;
            const LINE_ENDS: yy::position::LineEnds = yy::position::LineEnds::Unicode;

            #[inline(always)]
            fn cursor(&mut self) -> &mut yy::cursor::Cursor<yy::Dfa> {
                &mut self.yy_cursor
            }

            #[inline(always)]
            fn origin(&mut self) -> &mut yy::origin::Origin {
                &mut self.yy_origin
            }

            #[inline(always)]
            fn plain(yy_rule: usize) -> yy::Option<Self::Item> {
                Self::yy_constant(yy_rule).map(yy::Ok)
            }

            #[inline(always)]
            fn act(self, yy_text: &$text, yy_action: yy::Step) -> (Self, yy::Option<Self::Item>) {
                let mut yy_scanner = self.yy_on(yy_text);
                let yy_item = yy_scanner.yy_act(yy_action);
                (yy_scanner.yy_on(yy::text::Text::EMPTY), yy_item)
            }

            fn fail(yy_error: yy::ScanError) -> Self::Item {
                Self::yy_fail(yy_error)
            }
        }

        #[allow(clippy::pedantic)]
        impl $class<'_> {
            /// This scanner on another buffer.
            #[inline(always)]
            fn yy_on(self, yy_input: &$text) -> $class<'_> {
                $class { yy_input, $($field: self.$field),* }
            }
        }
    };
}
// Only with: streams
pub use __streams as streams;

// Only with: no streams
/// Constructors that say why a scanner cannot stream. The condition of their `impl` never holds, so the user's own
/// functions of these names neither clash with them nor come after them.
#[doc(hidden)]
#[macro_export]
macro_rules! __no_streams {
    ($class:ident, ($($argument:ident: $type:ty),*)) => {
        #[allow(unused_variables)]
        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<'s> $class<'s>
        where
            $class<'s>: yy::scanner::Streamable, // this scanner cannot stream: it borrows the input, or has a `Drop`
        {
            /// This scanner cannot be read from a reader.
            pub fn from_reader<YyRead>(_: YyRead, $($argument: $type),*) -> Self {
                ::core::unreachable!()
            }

            /// This scanner cannot be fed in pieces.
            pub fn stream($($argument: $type),*) -> Self {
                ::core::unreachable!()
            }
        }
    };
}
// Only with: no streams
pub use __no_streams as no_streams;
