//! Adaptive counts of each symbol after each context.

/// An order-k model whose counts start at 1, as in Laplace's rule.
#[derive(Clone)]
pub(crate) struct Markov {
    counts: Vec<u32>,
    symbols: usize,
    contexts: usize,
    context: usize,
}

impl Markov {
    /// A context's counts are halved when one reaches this, so that old text fades.
    const LIMIT: u32 = 1 << 12;

    pub fn new(order: u32, symbols: usize) -> Self {
        let contexts = symbols.pow(order);
        Self { counts: vec![1; contexts * symbols], symbols, contexts, context: 0 }
    }

    /// Returns the model of DNA that the repeat codecs use for their literals, having learned `reference`.
    pub fn order_2_after(reference: &[u8]) -> Self {
        let mut model = Self::new(2, 4);
        reference.iter().for_each(|&base| model.learn(base));
        model
    }

    /// Returns the counts of the symbols that may come next.
    #[inline]
    pub fn counts(&self) -> &[u32] {
        &self.counts[self.context * self.symbols..][..self.symbols]
    }

    /// Returns the probability that `symbol` comes next.
    #[inline]
    pub fn probability(&self, symbol: u8) -> f64 {
        let counts = self.counts();
        f64::from(counts[usize::from(symbol)]) / f64::from(counts.iter().sum::<u32>())
    }

    /// Counts `symbol`, and moves the context past it.
    #[inline]
    pub fn learn(&mut self, symbol: u8) {
        let counts = &mut self.counts[self.context * self.symbols..][..self.symbols];
        counts[usize::from(symbol)] += 1;
        if counts[usize::from(symbol)] == Self::LIMIT {
            counts.iter_mut().for_each(|count| *count = count.div_ceil(2));
        }
        self.skip(symbol);
    }

    /// Sets the context to the end of `text`. Use it after bases that were coded in some other way.
    pub fn resume_after(&mut self, text: &[u8]) {
        let order = self.contexts.ilog(self.symbols) as usize;
        text[text.len().saturating_sub(order)..].iter().for_each(|&symbol| self.skip(symbol));
    }

    /// Moves the context past `symbol` without counting it.
    #[inline]
    fn skip(&mut self, symbol: u8) {
        let longer = self.context * self.symbols + usize::from(symbol);
        // For DNA a mask gives the remainder, and is much faster than a division.
        self.context = if self.symbols == 4 { longer & (self.contexts - 1) } else { longer % self.contexts };
    }
}
