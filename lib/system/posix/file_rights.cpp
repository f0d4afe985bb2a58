// What a file has besides its content.
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <algorithm>
#include <cerrno>
#include <map>
#include <optional>

#include "system/calls.hpp"

namespace conify::system {
namespace {

#ifdef __linux__

// By name. Linux keeps the ACL among them.
using Attributes = std::map<std::string, std::string>;

// ask(buffer, size) gives the size that it needs if it is given none.
template <class Ask>
std::optional<std::string> answer_of(Ask ask) {
  const ssize_t needed = ask(nullptr, 0);
  if (needed < 0) return std::nullopt;
  std::string answer(needed, '\0');
  return needed == 0 || ask(answer.data(), answer.size()) == needed ? std::optional(answer)
                                                                    : std::nullopt;
}

template <class File, class List, class Get>
std::optional<Attributes> attributes_of(File file, List list, Get get) {
  const auto names = answer_of([&](char* to, std::size_t size) { return list(file, to, size); });
  if (!names) return errno == ENOTSUP ? std::optional(Attributes()) : std::nullopt;
  Attributes all;
  for (std::size_t at = 0; at < names->size(); at = names->find('\0', at) + 1) {
    const char* name = names->c_str() + at;
    const auto value =
        answer_of([&](char* to, std::size_t size) { return get(file, name, to, size); });
    if (!value) return std::nullopt;
    all.emplace(name, *value);
  }
  return all;
}

bool copy_attributes(const std::string& path, int file) {
  const auto wanted = attributes_of(path.c_str(), listxattr, getxattr);
  const auto present = attributes_of(file, flistxattr, fgetxattr);
  if (!wanted || !present) return false;
  // A new file starts with its folder's default ACL, which the old one may not have.
  for (const auto& [name, value] : *present)
    if (!wanted->contains(name) && fremovexattr(file, name.c_str()) != 0) return false;
  return std::all_of(wanted->begin(), wanted->end(), [&](const auto& attribute) {
    const auto& [name, value] = attribute;
    return (present->contains(name) && present->at(name) == value) ||
           fsetxattr(file, name.c_str(), value.data(), value.size(), 0) == 0;
  });
}

#else

// Other systems have their own calls for this. Overwriting the old file keeps everything.
bool copy_attributes(const std::string& /*path*/, int /*file*/) { return false; }

#endif

}  // namespace

bool copy_rights(const std::string& path, int file) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return false;
  // The permissions come last: a new owner clears some of them, and an ACL sets others.
  return fchown(file, status.st_uid, status.st_gid) == 0 && copy_attributes(path, file) &&
         fchmod(file, status.st_mode & 07777) == 0;
}

}  // namespace conify::system
