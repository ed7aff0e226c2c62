import { didYouMean, InputError, refuse, requireFlag, requireOptions } from "@splinaltap/base";
import { type Mesh, type Object3D, PropertyBinding } from "three";
import { type Channel, groupsIn, type Selection } from "../bind/channel.ts";
import { propertyChannel, writerFor } from "../bind/properties.ts";
import { Player } from "../player/player.ts";
import { type Property, propertiesOf } from "./names.ts";

/** The options of `bindObject`. */
export interface BindObjectOptions {
  /** Leaves out the groups for which the tree has no object, which are otherwise an error. */
  readonly skipMissing?: boolean;
}

/** The parts of what `GLTFLoader` gives that `bindObject` uses. */
export interface LoadedGLTF {
  readonly scene: Object3D;
  readonly parser: { readonly associations: ReadonlyMap<object, { readonly nodes?: number } | undefined> };
}

type Holder = Record<string, unknown>;

/** The objects of a tree by name and by id. The first of a name wins, as in three.js. */
function indexOf(root: Object3D, parser?: LoadedGLTF["parser"]): Map<string, Object3D> {
  const nodes = new Map([["", root]]);
  const add = (node: Object3D): void => {
    // A clip calls a node that has no name by its index in the file.
    const index = parser?.associations.get(node)?.nodes;
    const keys = [node.name, node.uuid, index === undefined ? "" : `node_${index}`];
    for (const key of keys) if (!nodes.has(key)) nodes.set(key, node);
  };
  for (const bone of (root as { skeleton?: { bones: Object3D[] } }).skeleton?.bones ?? []) add(bone);
  root.traverse(add);
  return nodes;
}

/** A path without its last step, and that step: `.name` or `[index]`. */
function splitPath(path: string): [parent: string, key: string] {
  const isIndexed = path.endsWith("]");
  const cut = path.lastIndexOf(isIndexed ? "[" : ".");
  return [path.slice(0, Math.max(cut, 0)), path.slice(cut + 1, isIndexed ? -1 : undefined)];
}

/** The object that a path leads to: a node by its name, and then its properties. */
function resolve(nodes: ReadonlyMap<string, Object3D>, path: string): unknown {
  // Loaders take spaces and punctuation out of names.
  const node =
    nodes.get(path) ?? (path.startsWith(".") ? undefined : nodes.get(PropertyBinding.sanitizeNodeName(path)));
  if (node) return node;
  const [parent, key] = splitPath(path);
  if (parent.endsWith(".bones")) return nodes.get(key);
  return (resolve(nodes, parent) as Holder | undefined)?.[key];
}

/** A glTF mesh of several primitives loads as a group, whose meshes share the weights. */
function morphChannels(node: Object3D, paths: string[], splines: readonly string[]): Channel[] {
  const meshes = ("morphTargetInfluences" in node ? [node] : node.children) as Mesh[];
  return meshes.flatMap(({ morphTargetInfluences: weights, morphTargetDictionary: indices = {} }) => {
    const keys = splines.map((name) =>
      /^\d+$/.test(name) || !Object.hasOwn(indices, name) ? name : String(indices[name]),
    );
    return weights ? propertyChannel(weights, paths, keys, false) : [];
  });
}

function numberChannel(holder: Holder, key: string, paths: string[]): Channel {
  if (typeof holder[key] === "boolean") {
    const write = (pose: Float64Array, offset: number): void => {
      holder[key] = pose[offset] >= 0.5;
    };
    return { paths, isRotation: false, target: { write } };
  }
  const channel = propertyChannel(holder, paths, [key], false);
  const camera = holder as { updateProjectionMatrix?(): void };
  if (!camera.updateProjectionMatrix) return channel;
  const set = writerFor(holder, [key]);
  function write(pose: Float64Array, offset: number): void {
    set(pose, offset);
    camera.updateProjectionMatrix?.();
  }
  return { ...channel, target: { write } };
}

function channelsOf(
  nodes: ReadonlyMap<string, Object3D>,
  { group, isRotation }: Selection,
  { path, splines, form }: Property,
): Channel[] {
  const paths = splines.map((spline) => `${group}.${spline}`);
  const [parent, key] = splitPath(path);
  const holder = resolve(nodes, parent) as Holder | undefined;
  if (Object(holder) !== holder || !holder) return [];
  if (key === "morphTargetInfluences") return morphChannels(holder as unknown as Object3D, paths, splines);
  if (form === "number") return [numberChannel(holder, key, paths)];
  const target = holder[key];
  return typeof target === "object" && target !== null
    ? [propertyChannel(target, paths, splines, isRotation)]
    : [];
}

/**
 * Binds every group of a player's scenes to the object of its name in `tree`, as `AnimationMixer` does with
 * tracks: `Hips.position`, `Hips.quaternion`, `Lamp.intensity`, or `position` for the root's own. Returns a
 * function that unbinds them.
 */
export function bindObject(
  player: Player,
  tree: Object3D | LoadedGLTF,
  options: BindObjectOptions = {},
): () => void {
  if (!(player instanceof Player)) refuse("The player", "what createPlayer returns", player);
  const { scene: root = tree as Object3D, parser } = Object(tree) as Partial<LoadedGLTF>;
  if (!root?.isObject3D) refuse("The tree", "an Object3D, or what GLTFLoader gives", tree);
  requireOptions(options, ["skipMissing"]);
  const skipsMissing = requireFlag("skipMissing", options.skipMissing);
  return player.addBinder((scenes) => {
    const nodes = indexOf(root, parser);
    return groupsIn(scenes).flatMap((selection) =>
      propertiesOf(selection).flatMap((property) => {
        const channels = channelsOf(nodes, selection, property);
        if (channels.length > 0 || skipsMissing) return channels;
        const [node] = property.path.split(".");
        // Where the object is there, it is the property that is missing.
        const hint = nodes.has(node) ? "" : didYouMean(node, nodes.keys());
        throw new InputError(
          `Cannot bind ${selection.group}: the tree has no "${property.path}".${hint} To leave such groups out, pass { skipMissing: true }.`,
        );
      }),
    );
  });
}
