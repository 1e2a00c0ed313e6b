"""Stored fault trees, event trees and acceptance arguments."""
