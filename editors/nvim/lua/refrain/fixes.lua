-- Sees to it that no fix changes a buffer unnoticed. Neovim edits other files in hidden buffers, and saves none.
local unnamed = require('refrain.unnamed')

local M = {}

M.command = 'refrain.afterFix'

---@class refrain.Fix The argument of the command that follows an action's edit.
---@field ticks table<string, integer> By the URI of each file to be edited, its changedtick before, or 0 if not loaded.
---@field unnamed? { buffer: integer, edit: table } An edit that Neovim cannot apply, since it would take it to "/".

---@param edit table
---@return table<string, table[]> edits by URI
local function by_uri(edit)
  local all = vim.tbl_extend('force', {}, edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    all[change.textDocument.uri] = change.edits
  end
  return all
end

---@param uri string
---@return integer
local function tick_of(uri)
  local loaded = vim.fn.bufloaded(vim.uri_to_fname(uri)) == 1
  return loaded and vim.api.nvim_buf_get_changedtick(vim.uri_to_bufnr(uri)) or 0
end

---@param buffer integer
---@param edit table
local function apply_in_unnamed(buffer, edit)
  for uri, edits in pairs(by_uri(edit)) do
    local target = uri == unnamed.uri and buffer or vim.uri_to_bufnr(uri)
    vim.lsp.util.apply_text_edits(edits, target, 'utf-16', edit.changeAnnotations)
  end
end

---Lists the other buffers that a fix has changed, and names them. The user may have declined some.
---@param command { arguments: refrain.Fix[] }
function M.finish(command)
  local fix, names = command.arguments[1], {}
  if fix.unnamed then
    apply_in_unnamed(fix.unnamed.buffer, fix.unnamed.edit)
  end
  for uri, tick in pairs(fix.ticks) do
    local buffer = vim.uri_to_bufnr(uri)
    if buffer ~= vim.api.nvim_get_current_buf() and tick_of(uri) ~= tick and vim.bo[buffer].modified then
      vim.bo[buffer].buflisted = true
      table.insert(names, vim.fn.strtrans(vim.fn.fnamemodify(vim.uri_to_fname(uri), ':~:.')))
    end
  end
  table.sort(names)
  if #names > 0 then
    local pronoun = #names == 1 and 'it' or 'them'
    vim.cmd('redraw') -- Below the menu, the message would wait for a key.
    vim.notify(('refrain: changed %s. :wall saves %s.'):format(table.concat(names, ', '), pronoun))
  end
end

---@param action table With an edit.
---@param buffer? integer The unnamed buffer that it is for.
local function follow(action, buffer)
  ---@type refrain.Fix
  local fix = { ticks = {} }
  for uri in pairs(by_uri(action.edit)) do
    fix.ticks[uri] = uri ~= unnamed.uri and tick_of(uri) or nil
  end
  if buffer then
    fix.unnamed = { buffer = buffer, edit = action.edit }
    action.edit = nil
  end
  action.command = { title = action.title, command = M.command, arguments = { fix } }
end

---Has `finish` run after each of a client's code actions.
---@param running table
function M.watch(running)
  local request = running.rpc.request
  running.rpc.request = function(method, params, callback, ...)
    if method ~= 'textDocument/codeAction' then
      return request(method, params, callback, ...)
    end
    return request(method, params, function(err, actions, ...)
      for _, action in ipairs(type(actions) == 'table' and actions or {}) do
        if action.edit then
          follow(action, unnamed.buffer_of(running))
        end
      end
      return callback(err, actions, ...)
    end, ...)
  end
end

return M
