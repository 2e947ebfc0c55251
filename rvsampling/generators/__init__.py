"""Generators make uniforms: one file a generator, then cycles and tests of uniformity."""
