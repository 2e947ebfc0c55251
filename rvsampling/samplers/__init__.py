"""Samplers turn uniforms into other laws: one file a method."""
