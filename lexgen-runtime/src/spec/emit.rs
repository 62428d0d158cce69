//! Where the tokens of `yyemit` wait. Only a scanner that calls it has a queue, so the queue can
//! simply own its tokens. A derived lexer's cannot; see `derived::emit`.

pub use crate::alloc::collections::VecDeque;
use crate::engine::cursor::emit::Queue;

impl<T> Queue<T> for VecDeque<T> {
    #[inline]
    fn push(&mut self, token: T) {
        self.push_back(token);
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.pop_front()
    }

    #[inline]
    fn is_empty(&self) -> bool {
        VecDeque::is_empty(self)
    }
}
