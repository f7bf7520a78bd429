//! What a path or a cycle comes to, where the arcs are exchange rates.

use crate::expr::Expression;
use crate::report::{Shape, Witness};
use crate::text::grouped;
use crate::weight::{Weight, product_of_rates};

/// The product of the rates along a path or a cycle.
#[derive(Clone, Copy)]
pub struct Rate {
    /// The product itself, or `None` if a float cannot hold it.
    pub product: Option<Weight>,
    /// For a cycle, the product. For a path of several arcs, the product divided by the direct rate between
    /// its ends.
    gain: Option<Weight>,
    is_cycle: bool,
}

impl Rate {
    /// The rate along `way`, or `None` unless the arcs of `expression` are exchange rates.
    pub fn along(way: &Witness, expression: &Expression) -> Option<Self> {
        let weights = || way.arcs().filter_map(|[tail, head]| expression.edge_weight(tail, head));
        expression.provenance.has_rates.then(|| {
            let (product, is_cycle) = (product_of_rates(weights()), way.shape == Shape::Cycle);
            let gain = match way.vertices[..] {
                _ if is_cycle => product,
                [first, _, .., last] => expression
                    .edge_weight(first, last)
                    .and_then(|direct| product_of_rates(weights().chain(Weight::ZERO.checked_sub(direct)))),
                _ => None,
            };
            Self { product, gain, is_cycle }
        })
    }

    /// The rate in words, as in "1.012736, a gain of 1.2736%".
    pub fn with_gain(self) -> String {
        let Some(product) = self.product.map(grouped) else { return "too far from 1 to write".into() };
        let over = if self.is_cycle { "" } else { " over the direct rate" };
        match self.gain.and_then(|gain| gain.checked_sub(Weight::ONE)).map(Weight::in_per_cent) {
            Some(Weight::ZERO) if self.is_cycle => "1, to ten digits".into(),
            Some(gain) if gain > Weight::ZERO => format!("{product}, a gain of {}%{over}", grouped(gain)),
            _ => product,
        }
    }

    /// A sentence about the rate along `way`, with a space before it. Empty if the arcs are not rates.
    pub fn sentence(way: &Witness, expression: &Expression) -> String {
        Self::along(way, expression)
            .map(|rate| format!(" Its rate is {}.", rate.with_gain()))
            .unwrap_or_default()
    }
}
