import { useState, type ReactNode, useRef } from 'react';

interface DropProps {
  /** If this is omitted, the zone accepts no files. */
  onFiles?: (files: File[]) => void;
  className: string;
  children: ReactNode;
}

export function DropZone({ onFiles, className, children }: DropProps) {
  const [isOver, setOver] = useState(false);
  return (
    <div
      className={isOver ? `${className} dropping` : className}
      onDragOver={(event) => {
        if (!onFiles || !event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        if (!onFiles || event.dataTransfer.files.length === 0) return;
        event.preventDefault();
        event.stopPropagation();
        onFiles([...event.dataTransfer.files]);
      }}
    >
      {children}
    </div>
  );
}

interface ButtonProps {
  onFiles: (files: File[]) => void;
  takes?: 'file' | 'files' | 'folder';
  children: string;
}

export function FileButton({ onFiles, takes = 'file', children }: ButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={takes !== 'file'}
        {...(takes === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again would do nothing.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
