-- A second Neovim, driven through its keyboard as a user would, in a fresh copy of the handbook.
local Editor = {}
Editor.__index = Editor

local patience_ms = tonumber(os.getenv('PATIENCE_MS')) or 60000
local plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')

Editor.server = assert(os.getenv('REFRAIN'), 'REFRAIN must name the built server')

Editor.repository = vim.fn.fnamemodify(plugin, ':h:h')

-- Keeps the notifications, and each deprecated call of the plugin's, even one that Neovim does not warn of yet.
local watch = [[
  messages, deprecated = {}, {}
  vim.notify = function(message) table.insert(messages, message) end
  vim.deprecate = function(name)
    local caller = debug.getinfo(3, 'S')
    if caller and caller.source:find('refrain[/.][%a.]*lua$') then
      table.insert(deprecated, name .. ' in ' .. caller.source)
    end
  end
  function clients(buffer)
    local all = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
    return vim.tbl_filter(function(each) return not buffer or vim.lsp.buf_is_attached(buffer, each.id) end, all)
  end
]]

function Editor.new()
  local home = vim.fn.tempname()
  local self = setmetatable({ home = home, root = home .. '/hand book' }, Editor)
  vim.fn.mkdir(home, 'p')
  vim.fn.system({ 'cp', '-R', plugin .. '/../testdata/handbook', self.root })
  self.env = {
    HOME = home,
    PATH = vim.fn.fnamemodify(Editor.server, ':h') .. ':' .. os.getenv('PATH'),
    LANG = 'C.UTF-8',
    GIT_ALLOW_PROTOCOL = 'file',
  }
  return self
end

---Starts Neovim with the home folder's own configuration, and these arguments.
function Editor:launch(...)
  local options = { rpc = true, cwd = self.root, env = self.env, clear_env = true }
  self.channel = vim.fn.jobstart({ vim.v.progpath, '-n', '--embed', '--headless', ... }, options)
end

---Starts Neovim with the plugin loaded, but not set up.
function Editor:start()
  self:launch('--clean')
  self:lua([[vim.opt.runtimepath:append(...); vim.cmd('runtime plugin/refrain.lua')]], plugin)
  self:lua(watch)
end

function Editor:stop()
  if not self.channel then
    return
  end
  pcall(vim.rpcnotify, self.channel, 'nvim_input', '<C-\\><C-n>:qall!<CR>')
  if vim.fn.jobwait({ self.channel }, 10000)[1] == -1 then
    vim.fn.jobstop(self.channel)
  end
  self.channel = nil
end

---Runs Lua in the editor, once it has read all the keys sent so far.
function Editor:lua(code, ...)
  return vim.rpcrequest(self.channel, 'nvim_exec_lua', code, { ... })
end

function Editor:eval(expression)
  return self:lua('return ' .. expression)
end

function Editor:keys(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

function Editor:setup(options)
  self:lua([[require('refrain').setup(...)]], options)
end

---Opens a file, and waits until the server has it and has read the workspace.
function Editor:edit(name)
  self:keys(':edit ' .. name .. '<CR>')
  self:expect_ready()
end

function Editor:expect_ready()
  self:expect('vim.b.refrain_navigation ~= nil', true)
  self:expect([[vim.tbl_map(function(client)
    return (require('refrain.client').statuses[client.id] or {}).state
  end, require('refrain.client').list(vim.fn.bufnr()))]], { 'ready' })
end

---Waits until an expression has a value: `wanted` itself, or one that the function `wanted` accepts.
function Editor:expect(expression, wanted)
  local deadline = vim.loop.hrtime() + patience_ms * 1e6
  repeat
    local value = self:eval(expression)
    if type(wanted) == 'function' and wanted(value) or vim.deep_equal(value, wanted) then
      return value
    end
    vim.wait(10)
    if vim.loop.hrtime() > deadline then
      local report = '%s\nis %s\nnot %s\nmessages: %s'
      error(report:format(expression, vim.inspect(value), vim.inspect(wanted), vim.inspect(self:eval('messages'))), 2)
    end
  until false
end

---Waits until a string, or a list of lines, contains each of the texts.
function Editor:expect_text(expression, ...)
  local texts = { ... }
  return self:expect(expression, function(value)
    local joined = type(value) == 'table' and table.concat(value, '\n') or tostring(value)
    return #vim.tbl_filter(function(text)
      return joined:find(text, 1, true)
    end, texts) == #texts
  end)
end

---Every message scheduled so far has been shown once this returns.
function Editor:drain()
  self:lua('drained = false; vim.schedule(function() drained = true end)')
  self:expect('drained', true)
end

---Runs :checkhealth, waits for the texts, and returns the report.
function Editor:health(names, ...)
  self:keys(':checkhealth ' .. names .. '<CR>')
  self:expect('vim.bo.filetype', 'checkhealth')
  return table.concat(self:expect_text('vim.api.nvim_buf_get_lines(0, 0, -1, true)', ...), '\n')
end

---Waits until the buffer's diagnostics are these, each as "rule: the text underlined".
function Editor:expect_findings(wanted)
  self:expect(
    [[vim.tbl_map(function(d)
      local ok, lines = pcall(vim.api.nvim_buf_get_text, 0, d.lnum, d.col, d.end_lnum, d.end_col, {})
      return d.code .. ': ' .. (ok and table.concat(lines, ' ') or '(text that is gone)')
    end, vim.diagnostic.get(0))]],
    wanted
  )
end

---Waits until the quickfix list is this, with each place as file:line:column.
function Editor:expect_quickfix(wanted)
  self:expect(
    [[vim.tbl_map(function(item)
      local name = vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ':t')
      return item.valid == 1 and ('%s:%d:%d'):format(name, item.lnum, item.col) or item.text
    end, vim.fn.getqflist())]],
    wanted
  )
end

return Editor
