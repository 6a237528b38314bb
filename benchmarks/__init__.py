"""Measurements of speed and memory."""

from main import use_one_blas_thread

use_one_blas_thread()
