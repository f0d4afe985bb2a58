// HarfBuzz's objects as values that free themselves, and its tags as text.
#pragma once

#include <hb.h>

#include <memory>
#include <string>
#include <string_view>

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

inline Owned<hb_blob_t> owned(hb_blob_t* blob) { return {blob, hb_blob_destroy}; }
inline Owned<hb_face_t> owned(hb_face_t* face) { return {face, hb_face_destroy}; }
inline Owned<hb_buffer_t> owned(hb_buffer_t* buffer) { return {buffer, hb_buffer_destroy}; }

// The bytes must outlive the blob.
inline Owned<hb_blob_t> blob_of(std::string_view bytes) {
  return owned(hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                              HB_MEMORY_MODE_READONLY, nullptr, nullptr));
}

inline std::string bytes_of(const Owned<hb_blob_t>& blob) {
  unsigned size = 0;
  const char* bytes = hb_blob_get_data(blob.get(), &size);
  return size == 0 ? std::string() : std::string(bytes, size);
}

inline std::string tag_name(hb_tag_t tag) {
  std::string name;
  put(name, 4, tag);
  return name;
}

inline hb_tag_t tag_of(std::string_view name) { return ByteReader(name, "a tag").u32(); }

}  // namespace CONIFY_NAMESPACE
