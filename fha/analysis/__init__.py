"""The figures of a project's trees and calculations, before any regulation is applied."""
