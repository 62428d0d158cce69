//! The `Tokens` of a spec's scanner, which exists only where the runtime is linked.

/// The `Tokens` of a scanner. `$lifetime` is given if it borrows, and `$own` is that or `'static`.
#[doc(hidden)]
#[macro_export]
macro_rules! __whole_text {
    (
        $visibility:vis $class:ident, $tokens:ident, $text:ty, [$($lifetime:lifetime)?], $own:lifetime, ($($type:ty),*),
        {$($field:ident: $field_type:ty),*}
    ) => {
        #[doc(hidden)]
        #[allow(dead_code, unreachable_pub, missing_debug_implementations)]
        $visibility struct YyRules<$($lifetime)?>($(yy::PhantomData<&$lifetime ()>)?);

        /// The items of a whole text, kept right while it is edited.
        #[allow(dead_code, unreachable_pub, non_camel_case_types)]
        $visibility type $tokens<$($lifetime)?> = yy::tokens::Tokens<YyRules<$($lifetime)?>>;

        #[allow(unused, private_interfaces, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use self::yy::{Otherwise as _, Probe as YyProbe, tokens::Scanned as YyStep};

            /// The fields take the place of a lexer's extras.
            pub struct YyFields<$($lifetime)?> {
                yy_lifetime: yy::PhantomData<&$own ()>,
                $($field: $field_type,)*
            }

            impl<$($lifetime)?> yy::tokens::Storable for YyRules<$($lifetime)?> {
                type Item = YyItem<$own>;
                type Saved = YyFields<$($lifetime)?>;

                fn __is_error(yy_item: &Self::Item) -> bool {
                    yy_item.is_err()
                }

                fn __copy_saved(yy_from: &Self::Saved) -> yy::Option<Self::Saved> {
                    yy::Some(YyFields {
                        yy_lifetime: yy::PhantomData,
                        $($field: YyProbe::of(&yy_from.$field).copy(&yy_from.$field)?,)*
                    })
                }

                fn __compare_saved(yy_a: &Self::Saved, yy_b: &Self::Saved) -> yy::Option<bool> {
                    yy::Some(true $(& YyProbe::of(&yy_a.$field).compare(&yy_a.$field, &yy_b.$field)?)*)
                }
            }

            impl<'s> yy::tokens::Rescan<'s> for YyRules<$($lifetime)?> where $(for<'yy> $type: yy::Default),* {
                type Text = $text;
                type __Dfa = yy::Dfa;
                type __Scanner = $class<'s>;

                fn __start(yy_text: &'s $text) -> Self::__Scanner {
                    $class::new(yy_text, $(<$type as yy::Default>::default()),*)
                }

                fn __text(yy_scanner: &Self::__Scanner) -> *const $text {
                    yy_scanner.yy_input
                }

                #[inline(always)]
                fn __cursor(yy_scanner: &mut Self::__Scanner) -> &mut yy::cursor::Cursor<yy::Dfa> {
                    &mut yy_scanner.yy_cursor
                }

                #[inline(always)]
                fn __step(yy_scanner: &mut Self::__Scanner, yy_reads: &mut yy::cursor::reads::Reads) -> YyStep<Self::Item> {
                    let yy_action = yy_scanner.yy_cursor.advance(yy::text::Text::bytes(yy_scanner.yy_input));
                    if let yy::Step::Match(yy_rule) = yy_action {
                        match $class::yy_constant(yy_rule) {
                            yy::Some(yy_token) => return YyStep::Shared(yy_rule, yy::Ok(yy_token)),
                            yy::None if yy_rule == $class::YY_SKIP => return YyStep::Skip,
                            yy::None => {}
                        }
                    }
                    let yy_start = yy_scanner.yy_cursor.start;
                    let yy_item = yy_scanner.yy_act(yy_action);
                    YyStep::after(yy_action, yy_start, yy_item, &mut yy_scanner.yy_cursor, yy_reads)
                }

                fn __save(yy_from: &Self::__Scanner) -> yy::Option<Self::Saved> {
                    yy::Some(YyFields {
                        yy_lifetime: yy::PhantomData,
                        $($field: YyProbe::of(&yy_from.$field).copy(&yy_from.$field)?,)*
                    })
                }

                fn __load(yy_scanner: &mut Self::__Scanner, yy_from: Self::Saved) {
                    yy_scanner.yy_forget();
                    $(yy_scanner.$field = yy_from.$field;)*
                }
            }
        };
    };
}
pub use __whole_text as whole_text;
