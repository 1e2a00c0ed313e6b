"""One module for each allocation method.

A module holds an ``Inputs`` model, a function named like the module, and a ``METHOD`` that joins the two.
Nothing else has to be registered. ``thr`` is the smallest example.
"""
