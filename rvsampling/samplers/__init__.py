"""Samplers turn uniforms into other distributions: one file a method."""
