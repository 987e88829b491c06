"""Writes files and folders all or not at all."""
