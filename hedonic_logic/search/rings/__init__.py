"""Search among graphs with a rotational symmetry, made of classes of twins."""
