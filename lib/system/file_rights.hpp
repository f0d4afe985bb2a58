// What a file has besides its content.
#pragma once

#include <sys/stat.h>

#include <string>

namespace conify::system {

// Gives the open file the owner, group, permissions, ACL and extended attributes of the file at
// `path`, whose status is given. Returns whether all of them could be carried over.
bool copy_rights(const std::string& path, const struct stat& status, int file);

}  // namespace conify::system
