local core = require("frontpanel.core")
local shell = require("spec.support.shell")
local whole_file = require("frontpanel.support.whole_file")

local function put(path, content, is_private)
  return whole_file.update(path, function()
    return content
  end, is_private)
end

local function stat(format, path)
  return (shell.run(("stat -c %s %s"):format(format, path)).out:gsub("\n", ""))
end

local function names_in(folder)
  return shell.run("ls -A " .. folder).out
end

-- A process that tries to make the file this many bytes long, and prints why it could not.
local function writer(path, size)
  return shell.lua_line(([[
    io.write(require("frontpanel.support.whole_file").update(%q, function()
      return ("x"):rep(%d)
    end, true) or "")]]):format(path, size))
end

local is_root = core.user_id() == 0
local it_as_root = is_root and it or pending
local it_with_mounts = shell.run("unshare -m mount -t tmpfs none " .. shell.folder()).status == 0
    and it
  or pending

describe("a whole file", function()
  local folder, path
  before_each(function()
    folder = shell.folder()
    path = folder .. "/file"
  end)

  it("is made with its folders, but only if there is something to write", function()
    assert.is_nil(put(folder .. "/a/b/file", ""))
    assert.equal("", names_in(folder))
    assert.is_nil(put(folder .. "/a/b/file", "new"))
    assert.equal("new", shell.read(folder .. "/a/b/file"))
  end)

  it("is left alone if it would stay the same", function()
    local inode = stat("%i", shell.write(path, "same"))
    assert.is_nil(put(path, "same"))
    assert.equal(inode, stat("%i", path))
  end)

  it("is written through links, also where they lead to no file yet", function()
    shell.run(("cd %s && ln -s second file && ln -s %s/sub/real second"):format(folder, folder))
    for _, content in ipairs({ "one", "two" }) do
      assert.is_nil(put(path, content))
      assert.equal(content, shell.read(folder .. "/sub/real"))
    end
    assert.equal("symbolic link", stat("%F", path))
  end)

  it("keeps its mode, unless it must be private", function()
    shell.run("chmod 664 " .. shell.write(path, "old"))
    put(path, "new")
    assert.equal("664", stat("%a", path))
    put(path, "secret", true)
    assert.equal("600", stat("%a", path))
  end)

  it_as_root("keeps its owner and group", function()
    shell.run("chown 12:34 " .. shell.write(path, "old"))
    assert.is_nil(put(path, "new"))
    assert.equal("12:34", stat("%u:%g", path))
  end)

  it("never replaces what it cannot read", function()
    shell.run(("cd %s && mkfifo pipe && mkdir folder && ln -s loop loop"):format(folder))
    shell.write(path, ("x"):rep(2 ^ 20 + 1))
    assert.matches("not a regular file", put(folder .. "/pipe", "new"))
    assert.matches("not a regular file", put(folder .. "/folder", "new"))
    assert.matches("link", put(folder .. "/loop", "new"))
    assert.matches("1 MiB", put(path, "new"))
    assert.matches("Not a directory", put(path .. "/inside", "new"))
  end)

  it("outlives a kill in mid-write, whose private draft the next write removes", function()
    shell.write(path, "old")
    -- The kernel kills a process that writes past this limit.
    assert.is_true(shell.run("ulimit -c 0; ulimit -f 1; " .. writer(path, 9000)).status > 128)
    assert.equal("old", shell.read(path))
    assert.matches("^600:[1-9]", stat("%a:%s", folder .. "/.file.new"))
    assert.is_nil(put(path, "new"))
    assert.equal("file\n", names_in(folder))
  end)

  it("stays as it was when a write is refused half way", function()
    shell.write(path, "old")
    assert.matches("too large", shell.run("trap '' XFSZ; ulimit -f 1; " .. writer(path, 9000)).out)
    assert.same({ "old", "file\n" }, { shell.read(path), names_in(folder) })
  end)

  it_with_mounts("stays as it was on a full disk", function()
    local script = ("mount -t tmpfs -o size=64k none %s && echo old >%s && %s; echo; cat %s; ls -A %s"):format(
      folder,
      path,
      writer(path, 200000),
      path,
      folder
    )
    local result = shell.run("unshare -m sh -c " .. shell.quote(script))
    assert.equal("No space left on device\nold\nfile\n", result.out)
  end)

  it("loses no change when processes write at once", function()
    local code = ([[
      for _ = 1, 25 do
        assert(not require("frontpanel.support.whole_file").update(%q, function(old)
          return old .. "x"
        end))
      end]]):format(path)
    local other = shell.start(shell.lua_line(code))
    assert.same({ "", "" }, { shell.lua(code).err, other().err })
    assert.equal(50, #shell.read(path))
  end)

  it("gives up on a lock that is never released", function()
    local lock = assert(core.try_lock_folder(folder))
    assert.matches("locked", put(path, "new"))
    lock:close()
    assert.is_nil(put(path, "new"))
  end)
end)
