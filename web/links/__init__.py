"""The public routes: one module for each kind of link."""
