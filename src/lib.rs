//! Brownian trees: exact diffusion-limited aggregation, grown from a link.
