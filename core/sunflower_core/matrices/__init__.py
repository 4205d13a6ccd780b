"""Computing with matrices: products, stars, residuals, equations and assignments."""
