"""The forms of safety functions. That of an assessment is made from its method's description of its inputs."""
