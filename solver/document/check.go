package document

// Largest bounds every number of an instance, so that sums of them keep their precision.
const Largest = 1e12
