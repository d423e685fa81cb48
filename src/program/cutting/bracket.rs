//! Bisection for a question that has only yes or no for an answer, such as whether a point is in metal.

/// Two values with a border between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    pub inside: f64,
    pub outside: f64,
}

impl Bracket {
    #[inline(always)]
    pub(super) fn middle(self) -> f64 {
        0.5 * (self.inside + self.outside)
    }

    /// The half that holds the border, so many `times` over.
    #[inline(always)]
    pub(super) fn halved(mut self, times: usize, mut is_inside: impl FnMut(f64) -> bool) -> Self {
        for _ in 0..times {
            let middle = self.middle();
            if is_inside(middle) {
                self.inside = middle;
            } else {
                self.outside = middle;
            }
        }
        self
    }
}
