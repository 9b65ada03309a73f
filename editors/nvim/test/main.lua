-- Runs each test in an editor of its own. See `make test-nvim`.
package.path = debug.getinfo(1, 'S').source:sub(2):gsub('main%.lua$', '?.lua;') .. package.path
local Editor = require('editor')

local passed, failed = 0, 0

---Runs a test. With `bare`, the test starts the editor itself.
local function test(name, body, bare)
  if not name:find(os.getenv('ONLY') or '', 1, true) then
    return
  end
  local editor = Editor.new()
  local ok, err = pcall(function()
    if not bare then
      editor:start()
    end
    body(editor)
    editor:expect('vim.v.errmsg', '')
    editor:expect('deprecated or {}', {})
  end)
  editor:stop()
  vim.fn.delete(editor.home, 'rf')
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  io.stdout:write(ok and ('ok    %s\n'):format(name) or ('FAIL  %s\n%s\n'):format(name, err))
  io.stdout:flush()
end

for _, suite in ipairs({ 'writing', 'commands', 'missed', 'lifecycle', 'buffers', 'install' }) do
  require(suite)(test)
end

local version = vim.version()
io.stdout:write(('Neovim %d.%d: %d passed, %d failed\n'):format(version.major, version.minor, passed, failed))
vim.cmd(failed == 0 and passed > 0 and 'qall!' or 'cquit 1')
