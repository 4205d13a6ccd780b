"""The formats that LaTeX sets: TikZ figures and the worked solution."""
