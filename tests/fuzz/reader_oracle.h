// What must hold of the program's readers, whatever they are given: they throw nothing but
// BadInput, and what they accept can be written in each format and read back unchanged.
#pragma once

#include <cstddef>
#include <cstdint>

namespace hpso::fuzz {

// `name` selects the format, as a file's name does.
void try_document(const char* name, const std::uint8_t* data, std::size_t size);

// Form feeds part the orders, fleet, sites, distances, products and durations. The input's size
// chooses the options.
void try_tables(const std::uint8_t* data, std::size_t size);

}  // namespace hpso::fuzz
