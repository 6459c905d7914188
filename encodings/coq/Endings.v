(** The ending of a cover, and the price that it shows. Endings are written backwards. *)

From Dsamin Require Export Prices.

(** One word begins with the other. *)
Fixpoint alike (u v : list nat) := match u, v with a :: u, b :: v => same a b && alike u v | _, _ => true end.

Lemma alike_spec u : forall v, alike u v = true <-> prefix u v \/ prefix v u.
Proof.
  induction u as [|a u IH]; [intros v; split; [left; now exists v | easy]|].
  intros [|b v]; [split; [right; now eexists | easy]|]. cbn [alike]. rewrite andb_true_iff, same_true, IH. split.
  - intros [-> [[r ->]|[r ->]]]; [left | right]; now exists r.
  - intros [[r [= -> ->]]|[r [= -> ->]]]; (split; [easy|]); [left | right]; now exists r.
Qed.

Lemma beginnings_alike u : forall v x y, u ++ x = v ++ y -> alike u v = true.
Proof. induction u as [|a u IH]; intros [|b v] x y; try easy. intros [= -> ?%IH]. now apply andb_true_iff; rewrite same_true. Qed.

Section Endings.
Context {T : Table}.
Local Open Scope N_scope.

(** No node of class [q] with the word [w] costs less than the lesser of this and [most]. *)
Definition word_price q w most :=
  let roots := filter (fun c => same (class c w) q && essential c w) classes in
  N.max (spellings w) (fold_right N.min most (map (fun c => spellings w * cost_of_one c w) roots)).

(** A node that is as long as the ending has at least its spellings, and the shorter ones are tried one by one. *)
Definition ending_price q ending :=
  let most := spellings (rev ending) in
  fold_right N.min most (map (fun u => word_price q (rev u) most) (prefixes ending)).

Lemma least_le most l : fold_right N.min most l <= most /\ forall x, In x l -> fold_right N.min most l <= x.
Proof. induction l as [|y l [? IH]]; simpl; [easy|]. split; [lia|]. intros x [->|?%IH]; lia. Qed.

Lemma spellings_app u v : spellings (u ++ v) = spellings u * spellings v.
Proof. induction u as [|g u IH]; cbn [spellings app]; [|rewrite IH]; lia. Qed.

Context {HT : Canonical T}.

Theorem ending_price_valid c w ending : live (c, w) -> w <> [] -> alike ending (rev w) = true ->
  ending_price (class c w) ending <= cost (c, w).
Proof.
  intros L Hw [[r E]|P]%alike_spec; pose proof (spellings_le_cost c w L) as S;
    destruct (live_spec _ _ L) as (Hc & G & ess & free); unfold ending_price.
  - rewrite (proj1 (least_le _ _)), <- S. apply (f_equal (@rev nat)) in E. rewrite rev_involutive, rev_app_distr in E.
    subst w. apply incl_app_inv in G as [?%spellings_positive _]. rewrite spellings_app. nia.
  - erewrite (proj2 (least_le _ _)); [|apply in_map, in_prefixes; split; [|exact P]].
    + rewrite rev_involutive. apply N.max_lub; [easy|]. apply least_le. unfold cost. rewrite free.
      apply (in_map (fun c => spellings w * cost_of_one c w)), filter_In. now rewrite andb_true_iff, same_true.
    + intros E%(f_equal (@rev nat)). now rewrite rev_involutive in E.
Qed.

End Endings.
