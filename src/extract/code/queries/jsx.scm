; JSX defines nothing. An element is a call of its component, which ../flow reads.
