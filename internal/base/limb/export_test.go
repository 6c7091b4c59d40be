package limb

// Basecase lets the tests reach the kernel at any size.
var Basecase = basecase
